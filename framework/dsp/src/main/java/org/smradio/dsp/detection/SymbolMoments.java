package org.smradio.dsp.detection;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.dsp.kernels.Kernels;

/** Computes the posterior moments of a stream's point s, from the costs that {@link PointSearch#list} gives its labels. */
public final class SymbolMoments {
    private final Constellation constellation;

    /** For each turn and point: |s|², Re s, Im s. */
    private final float[][] pointMoments;

    private final float[] least = new float[LANES];
    private final float[] totals = new float[LANES];
    private final float[] powers;

    public SymbolMoments(Alphabet alphabet) {
        constellation = alphabet.constellation();
        pointMoments = momentsOf(constellation.points());
        powers = new float[alphabet.spatial().rows() * LANES];
    }

    private static float[][] momentsOf(ComplexTable points) {
        float[][] moments = new float[points.rows()][3 * points.columns()];
        for (int turn = 0; turn < points.rows(); turn++) {
            for (int i = 0; i < moments[turn].length; i += 3) {
                Complex point = points.get(turn, i / 3);
                moments[turn][i] = (float) point.power();
                moments[turn][i + 1] = (float) point.re();
                moments[turn][i + 2] = (float) point.im();
            }
        }
        return moments;
    }

    /**
     * Finds both moments for each spatial vector v, where s counts as 0 unless v was sent.
     *
     * @param costs {@code [vector][point][lane]}; overwritten
     * @param means output: the mean of s, {@code [vector][lane]} from {@code at} on
     * @param powerSums {@code [vector][lane]}, to which the mean of |s|² is added
     */
    public void find(int use, float[] costs, ComplexBatch means, int at, float[] powerSums) {
        Kernels.MOMENT.least(costs, costs.length / LANES, least);
        Arrays.fill(totals, 0);
        Kernels.MOMENT.sum(costs, least, pointMoments[constellation.turn(use)], means, at, powers, totals);
        Kernels.MOMENT.normalize(totals, means, at, powers, powerSums);
    }
}
