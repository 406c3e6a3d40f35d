package org.smradio.host.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.SampledChannel;

/** Holds a channel's longest delay against the waveform. Neither plugin sees enough to do that itself. */
final class DelaySpread {
    private static final int MAX_SYMBOLS = 4;

    private DelaySpread() {}

    /** The judgement, worded as the channel's, of a channel from {@link Measurement.Errors#asSeenBy}. */
    static Support judge(Channel channel, Waveform waveform, Settings waveformSettings) {
        // With a draw for each use, no delay ties one use to another.
        if (!(channel instanceof Channel.Multipath multipath) || channel.coherence() == Coherence.USE) {
            return Support.yes();
        }
        Numerology numerology = waveform.numerology();
        double rate = numerology.sampleRate();
        double samples = multipath.rays().stream()
                .mapToDouble(ray -> SampledChannel.inSamples(ray, rate))
                .max()
                .orElse(0);
        if (isHarmless(samples, waveform)) {
            return Support.yes();
        }
        if (samples > (double) MAX_SYMBOLS * numerology.samples()) {
            return Support.no(
                    "has a delay of " + micros(samples / rate) + ", and the limit is " + MAX_SYMBOLS + " symbols, or "
                            + micros(MAX_SYMBOLS * numerology.seconds()),
                    "Shorten the delays, or use a waveform with longer symbols.");
        }
        String key = waveformSettings.values().containsKey("guard") ? "guard" : "cp";
        return Support.doubtful(
                        "has a delay of " + micros(samples / rate) + ", but the " + (key.equals("cp") ? "prefix" : key)
                                + " lasts only " + micros((numerology.prefix() + numerology.padding()) / rate)
                                + ", so expect an error floor",
                        "Set waveform." + key + " to " + (long) Math.ceil(samples) + " or more.")
                .about("waveform." + key);
    }

    private static boolean isHarmless(double samples, Waveform waveform) {
        Numerology numerology = waveform.numerology();
        return waveform instanceof CellWaveform cells
                ? cells.keepsCellsApart(new Ray(samples / numerology.sampleRate(), 0))
                : samples <= numerology.prefix() + numerology.padding();
    }

    private static String micros(double seconds) {
        BigDecimal rounded = BigDecimal.valueOf(seconds).round(new MathContext(3));
        return rounded.movePointRight(6).stripTrailingZeros().toPlainString() + " µs";
    }
}
