package org.smradio.files.npy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The NumPy types that can be read. */
enum NumberType {
    COMPLEX64('c', 8),
    COMPLEX128('c', 16),
    FLOAT16('f', 2),
    FLOAT32('f', 4),
    FLOAT64('f', 8),
    INT8('i', 1),
    INT16('i', 2),
    INT32('i', 4),
    INT64('i', 8),
    UINT8('u', 1),
    UINT16('u', 2),
    UINT32('u', 4),
    UINT64('u', 8);

    private final char kind;
    private final int bytes;

    NumberType(char kind, int bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    /** By NumPy's code without the byte order: {@code c16}. */
    static Optional<NumberType> of(String code) {
        return Arrays.stream(values())
                .filter(type -> code.equals(type.kind + Integer.toString(type.bytes)))
                .findFirst();
    }

    int bytes() {
        return bytes;
    }

    boolean isComplex() {
        return kind == 'c';
    }

    String numpyName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Reads a real value, or one part of a complex one. */
    double next(ByteBuffer data) {
        return switch (this) {
            case FLOAT16 -> halfPrecision(data.getShort());
            case COMPLEX64, FLOAT32 -> data.getFloat();
            case COMPLEX128, FLOAT64 -> data.getDouble();
            case INT8 -> data.get();
            case INT16 -> data.getShort();
            case INT32 -> data.getInt();
            case INT64 -> (double) data.getLong();
            case UINT8 -> Byte.toUnsignedInt(data.get());
            case UINT16 -> Short.toUnsignedInt(data.getShort());
            case UINT32 -> (double) Integer.toUnsignedLong(data.getInt());
            case UINT64 -> unsigned(data.getLong());
        };
    }

    private static double unsigned(long bits) {
        return (double) (bits >>> 32) * 0x1p32 + (double) (bits & 0xFFFF_FFFFL);
    }

    /** IEEE 754 binary16, which Java 17 cannot convert. */
    private static double halfPrecision(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double magnitude = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb((double) (0x400 + fraction), exponent - 25);
        };
        return bits < 0 ? -magnitude : magnitude;
    }
}
