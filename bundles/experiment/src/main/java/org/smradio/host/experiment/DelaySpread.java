package org.smradio.host.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;

/** Holds a channel's longest delay against the waveform. Neither plugin sees enough to do that itself. */
final class DelaySpread {
    private static final int MAX_SYMBOLS = 4;
    /** In samples: a tap on the last sample of the prefix may come out a rounding error later. */
    private static final double SLACK = 1e-6;

    private DelaySpread() {}

    /** The judgement, worded as the channel's. */
    static Support judge(Channel channel, Waveform waveform, Settings waveformSettings) {
        if (!(channel instanceof Channel.Multipath multipath)) {
            return Support.yes();
        }
        Numerology numerology = waveform.numerology();
        double seconds =
                multipath.rays().stream().mapToDouble(Ray::delaySeconds).max().orElse(0);
        double samples = seconds * numerology.sampleRate() - SLACK;
        if (samples > (double) MAX_SYMBOLS * numerology.samples()) {
            return Support.no(
                    "has a delay of " + micros(seconds) + ", and the limit is " + MAX_SYMBOLS + " symbols, or "
                            + micros(MAX_SYMBOLS * numerology.seconds()),
                    "Shorten the delays, or use a waveform with longer symbols.");
        }
        if (waveform instanceof CellWaveform && numerology.body() > 1 && samples > numerology.prefix()) {
            String prefix = waveformSettings.values().containsKey("guard") ? "guard" : "cp";
            return Support.doubtful(
                            "has a delay of " + micros(seconds) + ", but the prefix lasts only "
                                    + micros(numerology.prefix() / numerology.sampleRate())
                                    + ", so expect an error floor",
                            "Set waveform." + prefix + " to " + (long) Math.ceil(samples) + " or more.")
                    .about("waveform." + prefix);
        }
        return Support.yes();
    }

    private static String micros(double seconds) {
        BigDecimal rounded = BigDecimal.valueOf(seconds).round(new MathContext(3));
        return rounded.movePointRight(6).stripTrailingZeros().toPlainString() + " µs";
    }
}
