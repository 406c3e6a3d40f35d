package org.smradio.host.modem.sync;

import java.util.Arrays;

/** Solves T·x = b for a positive definite Hermitian Toeplitz matrix, in O(n²) and without allocating. */
final class ToeplitzSolver {
    private final int size;
    /** The prediction-error filter a, with a₀ = 1 and T·a = error·e₀. */
    private final double[] filterRe;

    private final double[] filterIm;
    private final double[] firstRe;
    private final double[] firstIm;
    private final double[] secondRe;
    private final double[] secondIm;
    private double error;

    ToeplitzSolver(int size) {
        this.size = size;
        filterRe = new double[size + 1];
        filterIm = new double[size + 1];
        firstRe = new double[size];
        firstIm = new double[size];
        secondRe = new double[size];
        secondIm = new double[size];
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
    }

    /**
     * Replaces b with x, by the Gohberg–Semencul formula T⁻¹ = (A·Aᴴ − B·Bᴴ)/error. A and B are lower triangular Toeplitz
     * matrices, whose first columns are aᵢ and conj(aₙ₋ᵢ).
     *
     * @param from where b starts; indices wrap around the arrays, whose other entries become 0
     */
    void solve(float[] re, float[] im, int from) {
        Arrays.fill(firstRe, 0);
        Arrays.fill(firstIm, 0);
        Arrays.fill(secondRe, 0);
        Arrays.fill(secondIm, 0);
        for (int i = 0; i < size; i++) {
            double valueRe = re[Math.floorMod(from + i, re.length)];
            double valueIm = im[Math.floorMod(from + i, re.length)];
            for (int j = 0; j <= i; j++) {
                firstRe[j] += filterRe[i - j] * valueRe + filterIm[i - j] * valueIm;
                firstIm[j] += filterRe[i - j] * valueIm - filterIm[i - j] * valueRe;
                secondRe[j] += filterRe[size - i + j] * valueRe - filterIm[size - i + j] * valueIm;
                secondIm[j] += filterRe[size - i + j] * valueIm + filterIm[size - i + j] * valueRe;
            }
        }
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int i = 0; i < size; i++) {
            double sumRe = 0;
            double sumIm = 0;
            for (int j = 0; j <= i; j++) {
                sumRe += (filterRe[i - j] * firstRe[j] - filterIm[i - j] * firstIm[j])
                        - (filterRe[size - i + j] * secondRe[j] + filterIm[size - i + j] * secondIm[j]);
                sumIm += (filterRe[i - j] * firstIm[j] + filterIm[i - j] * firstRe[j])
                        - (filterRe[size - i + j] * secondIm[j] - filterIm[size - i + j] * secondRe[j]);
            }
            re[Math.floorMod(from + i, re.length)] = (float) (sumRe / error);
            im[Math.floorMod(from + i, re.length)] = (float) (sumIm / error);
        }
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
