package org.smradio.plugins.receivers.kbest;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.PerUseView;
import org.smradio.dsp.Cholesky;
import org.smradio.dsp.Matrices;
import org.smradio.dsp.Rows;
import org.smradio.dsp.SoftSymbols;

/**
 * Orders the streams of one use, and marginalises them one by one from the last level of the tree up, each as a Gaussian
 * with its prior's mean m and variances C. Without priors this is the sorted MMSE QR decomposition, in the Gram
 * matrix's terms. It needs no full rank, so rx may be below tx.
 *
 * <p>With δ = x − m, a vector costs δᴴ·G·δ − 2·Re δᴴ·b, where G = HᴴH/N0 and b = Hᴴ(y − H·m)/N0. Marginalising a stream
 * leaves the same form for those before it, with the Schur complement of the stream's block of G + C⁻¹.
 */
final class SortedElimination {
    /** Stands in for the variance 0 of a known symbol. */
    private static final float MIN_VARIANCE = 1e-9f;

    private static final float[] NO_LOADING = new float[LANES];

    private final int streams;
    private final int width;
    private final int tx;
    private final float leastNoiseShare;

    /** [−b G], {@code [1][tx][1 + tx]}. A level's rows hold up to its own columns, with the later levels marginalised. */
    final ComplexBatch system;

    /** m, {@code [1][tx]}, and the diagonal of C at the same offsets. */
    final ComplexBatch means;

    private final float[] variances;

    /** The stream at each level, {@code [level][lane]}. The arrays above are in this order. */
    final int[] order;

    /** For each level, L⁻¹ with L·Lᴴ = its block of G + C⁻¹. */
    final ComplexBatch whiteners;

    private final ComplexBatch gram;
    private final ComplexBatch matched;
    private final Cholesky cholesky;
    private final ComplexBatch whitener;

    /** L⁻¹ times a level's rows of the system. */
    private final ComplexBatch whitened;

    private final float[] scales = new float[LANES];

    SortedElimination(Link link) {
        streams = link.alphabet().streams();
        width = link.alphabet().width();
        tx = streams * width;
        leastNoiseShare = Cholesky.leastNoiseShare(link.rank() < tx);
        system = new ComplexBatch(1, tx, 1 + tx);
        means = new ComplexBatch(1, tx);
        variances = new float[tx * LANES];
        order = new int[streams * LANES];
        whiteners = new ComplexBatch(streams, width, width);
        gram = new ComplexBatch(1, tx, tx);
        matched = new ComplexBatch(1, tx);
        cholesky = new Cholesky(width);
        whitener = cholesky.matrix().newLike();
        whitened = new ComplexBatch(1, width, 1 + tx);
    }

    /** @param priors holds the use's means and variances; null for those that MMSE assumes */
    void factor(PerUseView view, int use, SoftSymbols priors) {
        if (priors == null) {
            means.clear();
            Arrays.fill(variances, 1f / tx);
        } else {
            means.copyFrom(priors.means(), use, 0, 1);
            for (int i = 0; i < variances.length; i++) {
                variances[i] = priors.variances()[use * variances.length + i] + MIN_VARIANCE;
            }
        }
        load(view, use);
        for (int i = 0; i < order.length; i++) {
            order[i] = i / LANES;
        }
        for (int level = streams - 1; level >= 0; level--) {
            for (int lane = 0; lane < LANES; lane++) {
                swap(leastCertain(level, lane), level, lane);
            }
            eliminate(level);
        }
    }

    private void load(PerUseView view, int use) {
        Matrices.gram(view.channel(), use, gram, 0);
        Matrices.mirror(gram, 0);
        Matrices.multiplyAdjoint(view.channel(), use, view.received(), use, matched, 0);
        Matrices.multiplyAdd(gram, 0, means, 0, -1, matched, 0);
        for (int row = 0; row < tx; row++) {
            Rows.scale(matched, row * LANES, -1, 0, system, system.offset(0, row), LANES);
            Rows.scale(gram, gram.offset(0, row), 1, 0, system, system.offset(0, row, 1), tx * LANES);
        }
        for (int lane = 0; lane < LANES; lane++) {
            float trace = 0;
            for (int row = 0; row < tx; row++) {
                trace += gram.re()[gram.offset(0, row, row) + lane];
            }
            scales[lane] = 1 / Math.max(view.noiseVariance()[lane], leastNoiseShare * trace / tx);
        }
        Rows.scaleLanes(system, 0, system.stride(), scales, 0);
    }

    /** Of the streams up to a level: the one with the largest variance given the others, which is best searched last. */
    private int leastCertain(int level, int lane) {
        int found = level;
        float largest = 0;
        for (int stream = 0; stream <= level; stream++) {
            float sum = 0;
            for (int row = stream * width; row < (stream + 1) * width; row++) {
                float variance = variances[row * LANES + lane];
                sum += variance / (1 + variance * system.re()[system.offset(0, row, 1 + row) + lane]);
            }
            if (sum > largest) {
                largest = sum;
                found = stream;
            }
        }
        return found;
    }

    private void swap(int stream, int level, int lane) {
        if (stream == level) {
            return;
        }
        int kept = order[stream * LANES + lane];
        order[stream * LANES + lane] = order[level * LANES + lane];
        order[level * LANES + lane] = kept;
        int row = (1 + tx) * LANES;
        for (int a = stream * width, b = level * width; b < (level + 1) * width; a++, b++) {
            swap(variances, a * LANES + lane, b * LANES + lane, 0, 1);
            swap(means, a * LANES + lane, b * LANES + lane, 0, 1);
            swap(system, a * row + lane, b * row + lane, LANES, 1 + tx);
            swap(system, (1 + a) * LANES + lane, (1 + b) * LANES + lane, row, tx);
        }
    }

    private static void swap(ComplexBatch batch, int a, int b, int step, int count) {
        swap(batch.re(), a, b, step, count);
        swap(batch.im(), a, b, step, count);
    }

    private static void swap(float[] values, int a, int b, int step, int count) {
        for (int i = 0; i < count; i++) {
            float kept = values[a + i * step];
            values[a + i * step] = values[b + i * step];
            values[b + i * step] = kept;
        }
    }

    private void eliminate(int level) {
        int first = level * width;
        ComplexBatch block = cholesky.matrix();
        copyBlock(level, block);
        for (int i = 0; i < width; i++) {
            int at = block.offset(0, i, i);
            for (int lane = 0; lane < LANES; lane++) {
                block.re()[at + lane] += 1 / variances[(first + i) * LANES + lane];
            }
        }
        cholesky.factor(NO_LOADING);
        cholesky.invertFactor(whitener);
        whiteners.copyFrom(whitener, 0, level, 1);
        int row = (1 + tx) * LANES;
        for (int i = 0; i < width; i++) {
            Matrices.multiplyStrided(
                    system,
                    first * row,
                    LANES,
                    row,
                    1,
                    whitener,
                    whitener.offset(0, i),
                    LANES,
                    whitened,
                    i * row,
                    LANES,
                    1 + first,
                    i + 1,
                    1,
                    false);
        }
        for (int column = 0; column <= first; column++) {
            Matrices.multiplyStrided(
                    whitened,
                    LANES,
                    LANES,
                    row,
                    -1,
                    whitened,
                    column * LANES,
                    row,
                    system,
                    column * LANES,
                    row,
                    first,
                    width,
                    -1,
                    true);
        }
    }

    /** Writes a level's own block of G, {@code [1][width][width]}. */
    void copyBlock(int level, ComplexBatch block) {
        for (int i = 0; i < width; i++) {
            int from = system.offset(0, level * width + i, 1 + level * width);
            Rows.scale(system, from, 1, 0, block, block.offset(0, i), width * LANES);
        }
    }

    /** ln det(I + C·G) for a level's block: the part of its Gaussian integral that is the same for all nodes. */
    float logDeterminant(int level, int lane) {
        double sum = 0;
        for (int i = 0; i < width; i++) {
            double reciprocal = whiteners.re()[whiteners.offset(level, i, i) + lane];
            sum += Math.log(variances[(level * width + i) * LANES + lane] / (reciprocal * reciprocal));
        }
        return (float) sum;
    }
}
