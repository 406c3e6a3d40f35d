package org.smradio.host.simulation.information;

import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.api.stage.SisoReceiver.MAX_PRIOR;

import java.util.Arrays;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.LlrBatch;

/**
 * Sums log₂(1 + e^(−s·L)) over a block's bits, where L is positive for the bit that was sent, at many scales s at once. One
 * less its mean is a rate that BICM achieves with these LLRs at any s, and the most over s is their generalised mutual
 * information. s·L is clipped as a decoder would, so one absurd LLR cannot outweigh a whole run.
 */
public final class BitMetrics {
    /** In steps of √2, from 2⁻¹¹ to 2^4.5. */
    public static final int SCALES = 32;

    public static final int UNSCALED = 22;

    /** Magnitudes from 2⁻¹² to 2¹⁷ are rounded to five bits of mantissa, which changes a mean by less than 1e-4. */
    private static final int SHIFT = 18;

    private static final int FIRST = Float.floatToRawIntBits(0x1p-12f) >> SHIFT;
    private static final int LAST = Float.floatToRawIntBits(0x1p17f) >> SHIFT;

    /** {@code [magnitude][right, wrong][scale]}. */
    private static final int[] TABLE = table();

    private final long[] totals = new long[SCALES];

    static double scale(double index) {
        return StrictMath.pow(2, (index - UNSCALED) / 2);
    }

    private static int[] table() {
        int[] table = new int[(LAST - FIRST + 1) * 2 * SCALES];
        Arrays.setAll(table, at -> {
            int row = at / SCALES;
            double magnitude = row < 2 ? 0 : Float.intBitsToFloat((FIRST + row / 2) << SHIFT);
            double llr = Math.min(MAX_PRIOR, magnitude * scale(at % SCALES)) * (row % 2 == 0 ? 1 : -1);
            return (int) Math.round(Equivocation.UNIT * StrictMath.log1p(StrictMath.exp(-llr)) / StrictMath.log(2));
        });
        return table;
    }

    /** Adds the block in one lane to the {@link #SCALES} series from {@code first} on. */
    public void add(LlrBatch llrs, BitBatch sent, int lane, Equivocation.Counter counter, int first) {
        Arrays.fill(totals, 0);
        float[] values = llrs.values();
        byte[] bits = sent.bits();
        for (int at = lane; at < values.length; at += LANES) {
            int raw = Float.floatToRawIntBits(values[at]);
            int magnitude = ((raw & Integer.MAX_VALUE) + (1 << (SHIFT - 1))) >>> SHIFT;
            int row = (2 * (Math.max(FIRST, Math.min(LAST, magnitude)) - FIRST) + ((raw >>> 31) ^ bits[at])) * SCALES;
            for (int scale = 0; scale < SCALES; scale++) {
                totals[scale] += TABLE[row + scale];
            }
        }
        for (int scale = 0; scale < SCALES; scale++) {
            counter.add(first + scale, totals[scale], llrs.length());
        }
    }
}
