package org.smradio.dsp.stream;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The sample formats of radios and files: I, then Q, little-endian. An integer's full scale is its most negative value.
 * Buffers must be little-endian, and their positions are neither used nor changed.
 */
public enum Interleaved {
    CI8(2),
    CI16(4),
    CF32(8);

    private static final float BYTE_SCALE = 1 << 7;
    private static final float SHORT_SCALE = 1 << 15;

    private static final VarHandle WORDS =
            MethodHandles.byteBufferViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);

    private final int bytes;

    Interleaved(int bytes) {
        this.bytes = bytes;
    }

    /** The size of one complex sample. */
    public int bytes() {
        return bytes;
    }

    /**
     * Reads one channel.
     *
     * @param first the byte at which its first sample starts
     * @param stride bytes from one of its samples to the next
     */
    public void read(ByteBuffer in, int first, int stride, float[] re, float[] im, int to, int count) {
        checkOrder(in);
        switch (this) {
            case CI8 -> {
                for (int i = 0; i < count; i++) {
                    int both = in.getShort(first + i * stride);
                    re[to + i] = (byte) both * (1 / BYTE_SCALE);
                    im[to + i] = (both >> Byte.SIZE) * (1 / BYTE_SCALE);
                }
            }
            case CI16 -> {
                readWords(in, first, stride, re, to, count);
                VectorOperations.splitShorts(re, im, to, 1 / SHORT_SCALE, count);
            }
            case CF32 -> {
                readWords(in, first, stride, re, to, count);
                readWords(in, first + Float.BYTES, stride, im, to, count);
            }
        }
    }

    /** With a constant stride, the compiler checks the bounds once and not for each word. */
    private static void readWords(ByteBuffer in, int first, int stride, float[] out, int to, int count) {
        switch (stride) {
            case 4 -> copyWords(in, first, 4, out, to, count);
            case 8 -> copyWords(in, first, 8, out, to, count);
            default -> {
                for (int i = 0; i < count; i++) {
                    out[to + i] = in.getFloat(first + i * stride);
                }
            }
        }
    }

    private static void copyWords(ByteBuffer in, int first, int stride, float[] out, int to, int count) {
        for (int at = first, end = first + count * stride, i = to; at < end; at += stride, i++) {
            out[i] = (float) WORDS.get(in, at);
        }
    }

    /**
     * Writes one channel, laid out as in {@link #read}. Integers are rounded and clipped, and NaN becomes 0.
     *
     * @return samples that were clipped
     */
    public int write(float[] re, float[] im, int from, int count, ByteBuffer out, int first, int stride) {
        checkOrder(out);
        if (this == CF32) {
            for (int i = 0; i < count; i++) {
                out.putFloat(first + i * stride, re[from + i]);
                out.putFloat(first + i * stride + Float.BYTES, im[from + i]);
            }
            return 0;
        }
        float scale = this == CI8 ? BYTE_SCALE : SHORT_SCALE;
        int most = (int) scale - 1;
        int clipped = 0;
        for (int i = 0; i < count; i++) {
            int real = (int) Math.rint(re[from + i] * scale);
            int imaginary = (int) Math.rint(im[from + i] * scale);
            if (real > most || real < ~most || imaginary > most || imaginary < ~most) {
                clipped++;
                real = Math.max(~most, Math.min(most, real));
                imaginary = Math.max(~most, Math.min(most, imaginary));
            }
            if (this == CI8) {
                out.putShort(first + i * stride, (short) (imaginary << Byte.SIZE | (real & 0xFF)));
            } else {
                out.putInt(first + i * stride, imaginary << Short.SIZE | (real & 0xFFFF));
            }
        }
        return clipped;
    }

    private static void checkOrder(ByteBuffer buffer) {
        if (!buffer.order().equals(ByteOrder.LITTLE_ENDIAN)) {
            throw new IllegalArgumentException("The buffer must be little-endian");
        }
    }
}
