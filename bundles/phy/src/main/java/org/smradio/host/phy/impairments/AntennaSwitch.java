package org.smradio.host.phy.impairments;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;

/**
 * Takes amplifiers' streams to antennas. A port's gain moves in a straight line between the leak and 1, and each
 * sample gets the mean gain over its own time; so offset and settling may be fractions of a sample.
 */
public final class AntennaSwitch {
    private static final int CHUNK = 1024;

    private final SwitchControl control;
    private final boolean[][] ports;
    private final float leak;

    /** The weight of each command, from the oldest, which was given {@link #oldest} samples ago. */
    private final float[] weights;

    private final int oldest;
    private final float[] chosen;
    private final float[] open = new float[CHUNK];

    /**
     * Zeros give the ideal switch.
     *
     * @param offset in samples; positive is late
     * @param settling in samples
     * @param leak the amplitude on a port that is off
     */
    public AntennaSwitch(SwitchControl control, int antennas, double offset, double settling, double leak) {
        this.control = control;
        this.leak = (float) leak;
        ports = new boolean[control.amplifiers()][antennas];
        for (int amplifier = 0; amplifier < ports.length; amplifier++) {
            for (int antenna = 0; antenna < antennas; antenna++) {
                ports[amplifier][antenna] = control.reaches(amplifier, antenna);
            }
        }
        oldest = (int) Math.ceil(offset + settling);
        weights = new float[oldest - (int) Math.floor(offset) + 1];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = (float) ((1 - leak) * weight(oldest - k - offset, settling));
        }
        chosen = new float[CHUNK + weights.length];
    }

    /** The overlap of two samples is a triangle in their distance. This is its mean over the settling time. */
    private static double weight(double distance, double settling) {
        return settling < 1e-6
                ? Math.max(0, 1 - Math.abs(distance))
                : (triangleUpTo(distance) - triangleUpTo(distance - settling)) / settling;
    }

    private static double triangleUpTo(double x) {
        double rest = Math.max(0, 1 - Math.abs(x));
        return x < 0 ? rest * rest / 2 : 1 - rest * rest / 2;
    }

    /** Fills {@code antennas} from the piece of the amplifiers' streams whose first sample has this time. */
    public void route(Samples streams, long time, Samples antennas) {
        antennas.setLength(streams.length());
        for (int antenna = 0; antenna < antennas.channels(); antenna++) {
            Arrays.fill(antennas.re(antenna), 0, streams.length(), 0);
            Arrays.fill(antennas.im(antenna), 0, streams.length(), 0);
            for (int amplifier = 0; amplifier < ports.length; amplifier++) {
                for (int at = 0; ports[amplifier][antenna] && at < streams.length(); at += CHUNK) {
                    int count = Math.min(CHUNK, streams.length() - at);
                    control.chosen(amplifier, antenna, time + at - oldest, count + weights.length - 1, chosen);
                    VectorOperations.filter(weights, chosen, 0, open, 0, count);
                    addThroughPort(streams.re(amplifier), antennas.re(antenna), at, count);
                    addThroughPort(streams.im(amplifier), antennas.im(antenna), at, count);
                }
            }
        }
    }

    private void addThroughPort(float[] in, float[] out, int at, int count) {
        for (int n = 0; n < count; n++) {
            out[at + n] += (leak + open[n]) * in[at + n];
        }
    }
}
