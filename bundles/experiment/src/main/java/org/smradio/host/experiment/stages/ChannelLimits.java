package org.smradio.host.experiment.stages;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.SampledChannel;
import org.smradio.host.phy.config.Modulator;
import org.smradio.host.phy.config.PilotSchedule;

/** Checks a channel against the waveform and the estimator. None of those plugins sees enough to do that itself. */
public final class ChannelLimits {
    private static final int MAX_SYMBOLS = 4;

    private ChannelLimits() {}

    /** Checks the delays of a channel from {@link Modulator#sampled}. The reason is worded for the channel. */
    static Support delays(Channel channel, Waveform waveform, Settings waveformSettings) {
        // With an independent realisation for each use, delays cause no interference between uses.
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

    /** Checks that pilots between the symbols can track the channel. The reason is worded for the estimator. */
    public static Support training(Channel channel, Waveform waveform) {
        if (channel.coherence() == Coherence.USE) {
            return Support.no(
                            "cannot estimate a channel that is drawn anew for each use",
                            "Set channel.coherence to block or frame, or use the estimator perfect or noisy.")
                    .about("channel.coherence");
        }
        DoubleSummaryStatistics times = waveform.estimate().probes().stream()
                .mapToDouble(Probe::seconds)
                .filter(seconds -> seconds < waveform.numerology().seconds())
                .summaryStatistics();

        double seconds = times.getMax() - times.getMin();
        return PilotSchedule.dopplerHz(channel) * seconds > FrameLimits.MAX_NORMALISED_DOPPLER
                ? Support.no(
                        "has pilots only between symbols, but the waveform needs the channel at several times over "
                                + micros(seconds) + ", and Doppler changes it too much in that time",
                        "Use the estimator perfect or noisy, or lower channel.doppler_hz or speed_kmh.")
                : Support.yes();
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
