package org.smradio.dsp.kernels;

import java.util.function.IntUnaryOperator;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;

/**
 * The weights of one pass of a mixed-radix DFT. The pass splits each of its blocks into {@code radix} shorter ones. Input n
 * of a block is multiplied by wⁿ/√radix, where w is that block's twiddle factor, and a DFT of size {@code radix} follows.
 */
public final class DftPass {
    /** Floats of {@link #twiddles} for each block. */
    static final int TWIDDLES = 8;

    final int radix;
    final boolean inverse;
    final float scale;

    /** {@code [block·radix + output][input]}: the twiddles, the scale and the small DFT in one matrix. */
    final ComplexTable weights;

    /**
     * For each block, four complex factors of the forward transform, in the order in which they are read, so that the
     * processor can prefetch them. They are w to w⁴, times the scale. For radix 8 they are w, w², w·e^{−jπ/4} and w⁴, and
     * only the last has the scale.
     */
    final float[] twiddles;

    /**
     * Tabulates a pass.
     *
     * @param sign of the exponent: −1 for the forward transform
     * @param residues for each block, the residue of its bins modulo the number of blocks
     */
    public DftPass(int radix, int sign, int blocks, IntUnaryOperator residues) {
        this.radix = radix;
        inverse = sign > 0;
        double root = 1 / Math.sqrt(radix);
        scale = (float) root;
        double step = 2 * Math.PI / (blocks * radix);
        weights = new ComplexTable(
                blocks * radix,
                radix,
                (row, input) -> Complex.polar(
                        root, sign * step * (residues.applyAsInt(row / radix) + blocks * (row % radix)) * input));
        twiddles = new float[blocks * TWIDDLES];
        for (int at = 0; at < twiddles.length; at += 2) {
            int power = at % TWIDDLES / 2 + 1;
            double angle = -step * residues.applyAsInt(at / TWIDDLES);
            Complex factor = radix != 8 || power == 4
                    ? Complex.polar(root, power * angle)
                    : Complex.polar(1, power == 3 ? angle - Math.PI / 4 : power * angle);
            twiddles[at] = (float) factor.re();
            twiddles[at + 1] = (float) factor.im();
        }
    }
}
