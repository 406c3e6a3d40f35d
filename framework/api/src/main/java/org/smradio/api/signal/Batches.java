package org.smradio.api.signal;

import java.util.Arrays;
import org.smradio.api.BadInputException;

/**
 * Stages work on a batch of {@link #LANES} consecutive blocks, one in each SIMD lane. The lane is the innermost index
 * of every array, so one vector instruction does the same step for many blocks, whatever the number of antennas.
 */
public final class Batches {
    /**
     * The number of blocks in a batch. It is a multiple of the vector length on NEON, AVX2 and AVX-512, so no loop
     * needs a scalar remainder.
     */
    public static final int LANES = 16;

    /** The largest size of one buffer, in bytes. */
    public static final long MAX_BUFFER_BYTES = 512L << 20;

    private Batches() {}

    /** The array length for a shape, after checking it against the limit. */
    static int length(int bytesPerEntry, int... shape) {
        double entries = LANES;
        for (int size : shape) {
            if (size < 0) {
                throw new IllegalArgumentException("Negative size in " + Arrays.toString(shape));
            }
            entries *= size;
        }
        if (entries * bytesPerEntry > MAX_BUFFER_BYTES) {
            throw new BadInputException(
                    "This link needs %d MB of memory for one buffer, and the limit is %d MB."
                            .formatted(Math.round(entries * bytesPerEntry / (1 << 20)), MAX_BUFFER_BYTES >> 20),
                    "Use fewer subcarriers or antennas.");
        }
        return (int) entries;
    }
}
