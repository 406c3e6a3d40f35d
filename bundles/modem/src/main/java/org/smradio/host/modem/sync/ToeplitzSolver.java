package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.dsp.stream.VectorOperations;

/** Solves T·x = b for a positive definite Hermitian Toeplitz matrix, in O(n²) and without allocating. */
final class ToeplitzSolver {
    private final int size;
    /** The prediction-error filter a, with a₀ = 1 and T·a = error·e₀. */
    private final double[] filterRe;

    private final double[] filterIm;
    /** The size, rounded up to whole vectors. */
    private final int count;

    /** The four triangular matrices of {@link #solve} as filters: Aᴴ, Bᴴ, A and −B. */
    private final Values[] taps = new Values[4];

    /** b is followed by zeros, and Aᴴ·b or Bᴴ·b follows zeros. */
    private final Values given;

    private final Values between;
    private final Values solution;
    private double error;

    private static final class Values {
        final double[] re;
        final double[] im;

        Values(int length) {
            re = new double[length];
            im = new double[length];
        }

        void set(int at, double real, double imaginary) {
            re[at] = real;
            im[at] = imaginary;
        }

        void clear() {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
        }
    }

    ToeplitzSolver(int size) {
        this.size = size;
        count = (size + 7) & -8;
        filterRe = new double[size + 1];
        filterIm = new double[size + 1];
        Arrays.setAll(taps, any -> new Values(size));
        given = new Values(size + count);
        between = new Values(size + count);
        solution = new Values(count);
    }

    int size() {
        return size;
    }

    /** The Levinson–Durbin recursion, for the matrix with this first column and {@code ridge} added to its diagonal. */
    void factor(float[] re, float[] im, double ridge) {
        Arrays.fill(filterRe, 0);
        Arrays.fill(filterIm, 0);
        filterRe[0] = 1;
        error = re[0] + ridge;
        for (int order = 1; order < size; order++) {
            double reflectionRe = 0;
            double reflectionIm = 0;
            for (int i = 0; i < order; i++) {
                reflectionRe -= re[order - i] * filterRe[i] - im[order - i] * filterIm[i];
                reflectionIm -= re[order - i] * filterIm[i] + im[order - i] * filterRe[i];
            }
            reflectionRe /= error;
            reflectionIm /= error;
            for (int low = 0, high = order; low <= high; low++, high--) {
                double lowRe = filterRe[low];
                double lowIm = filterIm[low];
                double highRe = filterRe[high];
                double highIm = filterIm[high];
                filterRe[low] = lowRe + reflectionRe * highRe + reflectionIm * highIm;
                filterIm[low] = lowIm + reflectionIm * highRe - reflectionRe * highIm;
                filterRe[high] = highRe + reflectionRe * lowRe + reflectionIm * lowIm;
                filterIm[high] = highIm + reflectionIm * lowRe - reflectionRe * lowIm;
            }
            error *= 1 - reflectionRe * reflectionRe - reflectionIm * reflectionIm;
        }
        for (int k = 0; k < size; k++) {
            taps[0].set(k, filterRe[k], -filterIm[k]);
            taps[1].set(k, filterRe[size - k], filterIm[size - k]);
            taps[2].set(k, filterRe[size - 1 - k], filterIm[size - 1 - k]);
            taps[3].set(k, -filterRe[k + 1], filterIm[k + 1]);
        }
    }

    /**
     * Replaces b with x, by the Gohberg–Semencul formula T⁻¹ = (A·Aᴴ − B·Bᴴ)/error. A and B are lower triangular Toeplitz
     * matrices, whose first columns are aᵢ and conj(aₙ₋ᵢ).
     *
     * @param from where b starts; indices wrap around the arrays, whose other entries become 0
     */
    void solve(float[] re, float[] im, int from) {
        for (int i = 0; i < size; i++) {
            int at = Math.floorMod(from + i, re.length);
            given.set(i, re[at], im[at]);
        }
        solution.clear();
        for (int term = 0; term < 2; term++) {
            between.clear();
            addFiltered(taps[term], given, between, size - 1);
            addFiltered(taps[2 + term], between, solution, 0);
        }
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int i = 0; i < size; i++) {
            int at = Math.floorMod(from + i, re.length);
            re[at] = (float) (solution.re[i] / error);
            im[at] = (float) (solution.im[i] / error);
        }
    }

    private void addFiltered(Values filter, Values in, Values out, int to) {
        VectorOperations.addFiltered(filter.re, filter.im, in.re, in.im, 0, out.re, out.im, to, count);
    }

    /** From the diagonal of the same formula. */
    double traceOfInverse() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += (size - 2 * i) * (filterRe[i] * filterRe[i] + filterIm[i] * filterIm[i]);
        }
        return sum / error;
    }
}
