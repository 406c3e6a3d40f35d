package org.smradio.dsp.linalg;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.Rows;
import org.smradio.dsp.kernels.Kernels;

/**
 * Factors HᴴH + λI = L·Lᴴ for one banded frame in each lane. Time and memory are linear in the frame's length.
 *
 * <p>λ is at least 10⁻⁶ of the mean diagonal entry. A smaller value would be lost in the rounding of HᴴH in single
 * precision, and a nearly singular frame would then give wrong results even for its strong eigenmodes.
 */
public final class BandedCholesky {
    private static final float LEAST_LOADING_SHARE = 1e-6f;
    private static final int CACHED_FLOATS = 1 << 16;

    private final BandedGram gram;
    private final int uses;
    private final int tx;
    private final int lags;

    /** Rows overlap where they are zero, so within the band L reads like a dense matrix with this step. */
    private final int rowStep;

    /** L, with the reciprocals of its diagonal. */
    private final ComplexBatch factor;

    private final ComplexBatch whitened;
    private final float[] loading = new float[LANES];
    private final float[] diagonal;

    /** Keeps the compiler from dropping the reads of {@link #fetch}. */
    private final int[] fetched = new int[1];

    /** The part of the inverse that the next use needs: all of it for {@link #lags} uses. */
    private final ComplexBatch window;

    /** Creates a solver that reads the current contents of {@code gram} at each call of {@link #factor}. */
    public BandedCholesky(BandedGram gram) {
        this.gram = gram;
        uses = gram.matched().count();
        tx = gram.matched().rows();
        lags = gram.blocks().count();
        rowStep = (lags * tx - 1) * LANES;
        factor = new ComplexBatch(uses, tx, lags * tx);
        whitened = gram.matched().newLike();
        diagonal = new float[tx * LANES];
        window = new ComplexBatch(1, lags * tx, lags * tx);
    }

    private int at(int row, int column) {
        return row * rowStep + column * LANES;
    }

    /** Computes L and {@link #whitened}, for a requested λ in each lane. */
    public void factor(float[] wantedLoading) {
        load(wantedLoading);
        whitened.copyFrom(gram.matched());
        for (int use = 0; use < uses; use++) {
            factorUse(use, gram.blocks(), 0);
        }
    }

    /**
     * Factors with the given diagonal blocks in place of those of HᴴH + λI, and the given vector in place of Hᴴy.
     *
     * @param ownBlocks lower triangles, {@code [use][tx][tx]}
     */
    public void factor(ComplexBatch ownBlocks, ComplexBatch rightSide) {
        whitened.copyFrom(rightSide);
        for (int use = 0; use < uses; use++) {
            loadDiagonal(ownBlocks, use);
            factorUse(use, ownBlocks, use);
        }
    }

    private void factorUse(int use, ComplexBatch ownBlocks, int index) {
        int top = use * tx;
        int left = Math.max(0, use - lags + 1) * tx;
        factorRows(use, left, ownBlocks, index);
        int own = whitened.offset(use);
        Kernels.MATRIX.product(
                factor,
                at(top, left),
                rowStep,
                LANES,
                1,
                whitened,
                left * LANES,
                LANES,
                whitened,
                own,
                LANES,
                tx,
                top - left,
                -1,
                true);
        Kernels.MATRIX.substitute(factor, at(top, top), rowStep, LANES, 1, whitened, own, LANES, tx);
    }

    /**
     * Reads entries that will soon be needed, in the order of their addresses, which the processor can foresee. A long
     * frame outgrows the cache, and the kernels would then wait for its entries one by one.
     */
    private void fetch(int from, int entries, int step) {
        int length = factor.re().length;
        if (length > CACHED_FLOATS) {
            int bits = 0;
            for (int k = 0, i = from; k < entries && i >= 0 && i < length; k++, i += step) {
                bits |= Float.floatToRawIntBits(factor.re()[i]) | Float.floatToRawIntBits(factor.im()[i]);
            }
            fetched[0] = bits;
        }
    }

    private void loadDiagonal(ComplexBatch blocks, int index) {
        for (int antenna = 0; antenna < tx; antenna++) {
            System.arraycopy(blocks.re(), blocks.offset(index, antenna, antenna), diagonal, antenna * LANES, LANES);
        }
    }

    private void load(float[] wantedLoading) {
        Arrays.fill(loading, 0);
        loadDiagonal(gram.blocks(), 0);
        for (int i = 0; i < diagonal.length; i++) {
            loading[i & (LANES - 1)] += diagonal[i];
        }
        for (int lane = 0; lane < LANES; lane++) {
            loading[lane] = Math.max(wantedLoading[lane], loading[lane] * (LEAST_LOADING_SHARE / tx));
        }
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] += loading[i & (LANES - 1)];
        }
    }

    private void factorRows(int use, int left, ComplexBatch ownBlocks, int index) {
        int top = use * tx;
        for (int lag = use - left / tx, column = left; lag >= 0; lag--) {
            ComplexBatch blocks = lag == 0 ? ownBlocks : gram.blocks();
            for (int antenna = 0; antenna < tx; antenna++, column++) {
                fetch(factor.offset(use + 1) + (column - left) * tx * LANES, tx, LANES);
                int skipped = 0;
                if (lag == 0) {
                    Kernels.CHOLESKY.pivot(diagonal, antenna * LANES, factor, at(column, left), column - left);
                    skipped = antenna + 1;
                }
                Kernels.CHOLESKY.eliminate(
                        blocks,
                        blocks.offset(lag == 0 ? index : lag, skipped, antenna),
                        tx * LANES,
                        factor,
                        at(top + skipped, left),
                        rowStep,
                        tx - skipped,
                        at(column, left),
                        column - left);
            }
        }
    }

    /** The λ that was used, for each lane. */
    public float[] loading() {
        return loading;
    }

    /** z = L⁻¹·Hᴴy, {@code [use][tx]}, which is Lᴴ·x in white noise. {@link #cancelLater} and {@link #solve} change it. */
    public ComplexBatch whitened() {
        return whitened;
    }

    /**
     * Cancels the later channel uses from one use's z, which leaves {@link #ownBlock} times its own vector.
     *
     * @param sent {@code [use][tx]}, with the frame's use 0 at the index {@code first}
     */
    public void cancelLater(int use, ComplexBatch sent, int first) {
        fetch(factor.offset(use) - LANES, lags * tx * tx, -LANES);
        int later = (Math.min(uses - use, lags) - 1) * tx;
        Kernels.MATRIX.product(
                factor,
                at((use + 1) * tx, use * tx),
                LANES,
                rowStep,
                -1,
                sent,
                sent.offset(first + use + 1),
                LANES,
                whitened,
                whitened.offset(use),
                LANES,
                tx,
                later,
                -1,
                true);
    }

    /**
     * Writes the matrix through which the later channel uses interfere with one use's z, as {@link #cancelLater} applies it.
     *
     * @param out {@code [1][tx][(lags − 1)·tx]}, with zeros past the frame's end
     */
    public void laterBlocks(int use, ComplexBatch out) {
        int later = (Math.min(uses - use, lags) - 1) * tx;
        if (later < out.columns()) {
            out.clear();
        }
        for (int antenna = 0; antenna < tx; antenna++) {
            int from = at((use + 1) * tx, use * tx + antenna);
            Kernels.CHOLESKY.conjugate(factor, from, rowStep, out, out.offset(0, antenna), LANES, later);
        }
    }

    /** Turns one use's z into its part of (HᴴH + λI)⁻¹·Hᴴy. Call it for each use, from the last to the first. */
    public void solve(int use) {
        cancelLater(use, whitened, 0);
        int last = (use + 1) * tx - 1;
        Kernels.MATRIX.substitute(factor, at(last, last), -LANES, -rowStep, -1, whitened, last * LANES, -LANES, tx);
    }

    /**
     * Writes a use's diagonal block of Lᴴ.
     *
     * @param out {@code [1][tx][tx]}, zero below the diagonal
     */
    public void ownBlock(int use, ComplexBatch out) {
        for (int antenna = 0; antenna < tx; antenna++) {
            int from = at(use * tx + antenna, use * tx + antenna);
            int to = out.offset(0, antenna, antenna);
            for (int lane = 0; lane < LANES; lane++) {
                out.re()[to + lane] = 1 / factor.re()[from + lane];
            }
            Kernels.CHOLESKY.conjugate(factor, from + rowStep, rowStep, out, to + LANES, LANES, tx - antenna - 1);
        }
    }

    /**
     * Writes a use's diagonal block of Z = (HᴴH + λI)⁻¹. Call it for each use, from the last to the first. Z·L = L⁻ᴴ is
     * upper-triangular, which gives each column of Z within the band from the later ones (Takahashi's recurrence).
     *
     * @param out {@code [1][tx][tx]}
     */
    public void inverseBlock(int use, ComplexBatch out) {
        int windowStep = window.columns() * LANES;
        if (lags > 1) {
            int shift = window.offset(0, tx, tx);
            System.arraycopy(window.re(), 0, window.re(), shift, window.stride() - shift);
            System.arraycopy(window.im(), 0, window.im(), shift, window.stride() - shift);
        }
        int size = Math.min(uses - use, lags) * tx;
        for (int antenna = tx - 1; antenna >= 0; antenna--) {
            int pivot = at(use * tx + antenna, use * tx + antenna);
            int own = window.offset(0, antenna, antenna);
            int below = own + windowStep;
            int later = size - antenna - 1;
            // The new column is made in the place of the new row, where it is one run.
            Kernels.MATRIX.product(
                    window,
                    below + LANES,
                    windowStep,
                    LANES,
                    1,
                    factor,
                    pivot + rowStep,
                    rowStep,
                    window,
                    own + LANES,
                    LANES,
                    later,
                    later,
                    -1,
                    false);
            Rows.scaleLanes(window, own + LANES, later * LANES, factor.re(), pivot);
            Kernels.CHOLESKY.conjugate(window, own + LANES, LANES, window, own + LANES, LANES, later);
            Kernels.CHOLESKY.conjugate(window, own + LANES, LANES, window, below, windowStep, later);
            Kernels.MATRIX.product(
                    window,
                    own + LANES,
                    0,
                    LANES,
                    1,
                    factor,
                    pivot + rowStep,
                    rowStep,
                    window,
                    own,
                    0,
                    1,
                    later,
                    -1,
                    false);
            for (int lane = 0; lane < LANES; lane++) {
                float reciprocal = factor.re()[pivot + lane];
                window.re()[own + lane] = reciprocal * (reciprocal + window.re()[own + lane]);
                window.im()[own + lane] = 0;
            }
        }
        for (int row = 0; row < tx; row++) {
            System.arraycopy(window.re(), row * windowStep, out.re(), out.offset(0, row), tx * LANES);
            System.arraycopy(window.im(), row * windowStep, out.im(), out.offset(0, row), tx * LANES);
        }
    }
}
