package org.smradio.host.simulation.dump;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;

/**
 * One file of a dump.
 *
 * @param shape of a row
 * @param perFrame whether it has a row for each frame, and not for each part of one
 */
record DumpArray(Name name, Type type, List<Integer> shape, boolean perFrame, Row row) {
    enum Name {
        ALPHABET,
        BLOCKS,
        BIT_ERRORS,
        INFORMATION_BITS,
        INTERLEAVER,
        LABELS,
        BITS,
        VECTORS,
        CHANNEL,
        RECEIVED,
        NEXT_RECEIVED,
        NOISE_VARIANCE,
        DECISIONS,
        DECIDED_BITS,
        LLRS;

        String file() {
            return name().toLowerCase(Locale.ROOT) + ".npy";
        }
    }

    enum Type {
        BIT("|u1", 1),
        INT("<i4", 4),
        LONG("<i8", 8),
        REAL("<f4", 4),
        COMPLEX("<c8", 8);

        final String numpy;
        final int bytes;

        Type(String numpy, int bytes) {
            this.numpy = numpy;
            this.bytes = bytes;
        }
    }

    /** Writes the row of a lane, which holds that frame of the run. */
    @FunctionalInterface
    interface Row {
        void put(int lane, long frame, ByteBuffer out);
    }

    long rowBytes() {
        return shape.stream().mapToLong(Integer::longValue).reduce(type.bytes, Math::multiplyExact);
    }
}
