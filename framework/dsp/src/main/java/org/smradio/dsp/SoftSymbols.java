package org.smradio.dsp;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.dsp.kernels.Kernels;

/** Computes the moments of the transmitted vectors from LLRs, for soft cancellation. Bits are treated as independent. */
public final class SoftSymbols {
    private final Alphabet alphabet;

    /** For each turn, {@code [mean, then power][point]}. */
    private final ComplexTable[] pointMoments;

    /** {@code [the antennas' means, then their powers][vector]}. */
    private final ComplexTable spatialMoments;

    private final ComplexBatch pointChances;
    private final ComplexBatch vectorChances;

    /** v*, {@code [antenna][vector]}; and the probability of each v times one of its entries. */
    private final ComplexTable conjugates;

    private final ComplexBatch weighted;
    private final ComplexBatch point = new ComplexBatch(2, 1);
    private final ComplexBatch vector;
    private final ComplexBatch means;
    private final float[] variances;

    public SoftSymbols(Link link) {
        alphabet = link.alphabet();
        ComplexTable points = alphabet.constellation().points();
        ComplexTable spatial = alphabet.spatial();
        int width = alphabet.width();
        pointMoments = new ComplexTable[points.rows()];
        Arrays.setAll(
                pointMoments,
                turn -> new ComplexTable(2, points.columns(), (row, label) -> moment(points.get(turn, label), row)));
        spatialMoments = new ComplexTable(
                2 * width, spatial.rows(), (row, label) -> moment(spatial.get(label, row % width), row / width));
        pointChances = new ComplexBatch(points.columns(), 1);
        vectorChances = new ComplexBatch(spatial.rows(), 1);
        conjugates = new ComplexTable(
                width, spatial.rows(), (row, label) -> spatial.get(label, row).conjugate());
        weighted = vectorChances.newLike();
        vector = new ComplexBatch(2 * width, 1);
        means = new ComplexBatch(link.uses(), alphabet.antennas());
        variances = new float[means.re().length];
    }

    private static Complex moment(Complex value, int order) {
        return order == 0 ? value : new Complex(value.power(), 0);
    }

    /** The means, {@code [use][antenna]}. */
    public ComplexBatch means() {
        return means;
    }

    /** The variances, at the offsets of {@link #means}. */
    public float[] variances() {
        return variances;
    }

    /** Finds the means and variances of one use. */
    public void expect(LlrBatch llrs, int use) {
        for (int stream = 0; stream < alphabet.streams(); stream++) {
            expect(llrs, use, stream);
        }
    }

    /**
     * Finds the moments of one stream in one channel use, and adds a multiple of its covariance matrix to a sum.
     *
     * @param sum {@code [1][antenna of the stream][antenna of the stream]}
     */
    public void addCovariance(LlrBatch llrs, int use, int stream, float share, ComplexBatch sum) {
        expect(llrs, use, stream);
        int width = alphabet.width();
        int mean = means.offset(use, stream * width);
        if (width == 1) {
            for (int lane = 0; lane < LANES; lane++) {
                sum.re()[lane] += share * variances[mean + lane];
            }
            return;
        }
        // E[x·xᴴ] = E|s|²·Σ P(v)·v·vᴴ. A table of every v·vᴴ could take gigabytes, so it goes row by row.
        Rows.scaleLanes(vectorChances, 0, vectorChances.re().length, point.re(), LANES);
        ComplexTable spatial = alphabet.spatial();
        for (int row = 0; row < width; row++) {
            for (int v = 0; v < spatial.rows(); v++) {
                Rows.scale(
                        vectorChances, v * LANES, spatial.re(v, row), spatial.im(v, row), weighted, v * LANES, LANES);
            }
            Rows.combine(conjugates, 0, width, weighted, vector, 0);
            Kernels.MATRIX.product(
                    means, mean, LANES, 0, -1, means, mean + row * LANES, 0, vector, 0, LANES, width, 1, -1, true);
            Rows.addScaled(vector, 0, share, 0, sum, sum.offset(0, row), width * LANES);
        }
    }

    private void expect(LlrBatch llrs, int use, int stream) {
        int at = (use * alphabet.streams() + stream) * alphabet.bitsPerStream() * LANES;
        findChances(llrs, at, alphabet.spatialBits(), vectorChances);
        findChances(
                llrs,
                at + alphabet.spatialBits() * LANES,
                alphabet.constellation().bits(),
                pointChances);
        Rows.combine(spatialMoments, vectorChances, vector);
        Rows.combine(pointMoments[alphabet.constellation().turn(use)], pointChances, point);
        multiply(means.offset(use, stream * alphabet.width()));
    }

    private static void findChances(LlrBatch llrs, int at, int bits, ComplexBatch chances) {
        Arrays.fill(chances.re(), 0, LANES, 1);
        for (int done = 0; done < bits; done++) {
            Kernels.SOFT.split(llrs.values(), at + (bits - 1 - done) * LANES, chances.re(), 1 << done);
        }
    }

    private void multiply(int to) {
        int run = alphabet.width() * LANES;
        Kernels.MATRIX.product(vector, 0, LANES, 0, 1, point, 0, 0, means, to, LANES, alphabet.width(), 1, 1, false);
        for (int i = 0; i < run; i++) {
            float re = means.re()[to + i];
            float im = means.im()[to + i];
            float power = vector.re()[run + i] * point.re()[LANES + (i & (LANES - 1))];
            // Rounding alone can make the difference negative.
            variances[to + i] = Math.abs(power - re * re - im * im);
        }
    }
}
