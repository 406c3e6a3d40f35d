package org.smradio.host.link.rx;

import java.util.Locale;
import org.smradio.api.Value;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.swap.LinkSettings;

/** The level of a stream, for advice when no frame is found in it. For any thread. */
public final class LevelMeter {
    /** It looks at one sample in this many; a prime, so that no period of a signal hides from it. */
    private static final int STRIDE = 7;

    private static final double NEAR_FULL_SCALE = 0.98;
    private static final double CLIPPED_SHARE = 0.01;
    private static final double FAINT_DB = -60;

    /** Integers that were cast to floats reach 187 dBFS. Bytes that are misread as floats lie far above. */
    private static final double ABSURD_DB = 200;

    private double energy;
    private long count;
    private long clipped;
    private long broken;

    LevelMeter() {}

    /** Whether a sample lies at a converter's limit. One beyond it has met no converter. */
    public static boolean clips(float re, float im) {
        float peak = Math.max(Math.abs(re), Math.abs(im));
        return peak >= NEAR_FULL_SCALE && peak <= 1;
    }

    synchronized void add(Samples samples) {
        for (int channel = 0; channel < samples.channels(); channel++) {
            float[] re = samples.re(channel);
            float[] im = samples.im(channel);
            for (int n = 0; n < samples.length(); n += STRIDE) {
                double power = (double) re[n] * re[n] + (double) im[n] * im[n];
                count++;
                broken += Double.isFinite(power) ? 0 : 1;
                energy += Double.isFinite(power) ? power : 0;
                clipped += clips(re[n], im[n]) ? 1 : 0;
            }
        }
    }

    /** Whole sentences, which end with the clause on what both ends must agree on. */
    synchronized String advice(LinkSettings settings, String agreement) {
        if (count == 0) {
            return "No frame was found, since no samples came. Check that the source is running, and is not empty.";
        }
        if (settings.snrDb().isPresent()) {
            return "No frame was found. The simulated snr_db is %s: try a higher one, and fewer impairments in front_end."
                    .formatted(new Value.Real(settings.snrDb().getAsDouble()).text());
        }
        return "No frame was found. %s Check that the transmitter is on and on this frequency, that the rate is %s Hz,"
                        .formatted(judgement(), new Value.Real(settings.sampleRate()).text())
                + " and " + agreement + ".";
    }

    private String judgement() {
        if (broken > count * CLIPPED_SHARE) {
            return "%d %% of the samples are not numbers, so their type may be wrong.".formatted(100 * broken / count);
        }
        if (energy == 0) {
            return "The level is zero in every sample.";
        }
        double db = 10 * Math.log10(energy / count);
        String level = String.format(Locale.ROOT, "The level is %.0f dBFS", db);
        if (db > ABSURD_DB) {
            return level + ", which no radio gives, so the samples' type or byte order may be wrong.";
        }
        if (clipped > count * CLIPPED_SHARE) {
            return level + ", and %d %% of the samples clip: lower a gain.".formatted(100 * clipped / count);
        }
        return level + (db < FAINT_DB ? ", which is faint: raise a gain, and check the cables." : ".");
    }
}
