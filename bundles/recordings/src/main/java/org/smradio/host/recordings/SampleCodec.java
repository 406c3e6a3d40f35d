package org.smradio.host.recordings;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interleaved;
import org.smradio.dsp.stream.VectorOperations;

/** Converts between a file's interleaved bytes and some of a stream's channels. An integer's full scale is 2^(bits−1). */
final class SampleCodec {
    /** Few enough to stay in the first-level cache while each channel is picked from them. */
    private static final int WORDS_AT_ONCE = 6144;

    private final Datatype type;
    private final int firstChannel;
    private final int channels;
    private final int frameBytes;
    private final double fullScale;
    private final Optional<Interleaved> common;

    private final ByteBuffer buffer;

    /** The same bytes as words of 32 bits, and room for a copy of some. */
    private final FloatBuffer view;

    private final float[] words;

    /** With a buffer of about this many bytes. */
    SampleCodec(Datatype type, int firstChannel, int channels, int bytes) {
        this.type = type;
        this.firstChannel = firstChannel;
        this.channels = channels;
        frameBytes = channels * type.bytes();
        fullScale = Math.scalb(1.0, type.part().bits() - 1);
        common = switch (type.toString()) {
            case "ci8" -> Optional.of(Interleaved.CI8);
            case "ci16_le" -> Optional.of(Interleaved.CI16);
            case "cf32_le" -> Optional.of(Interleaved.CF32);
            default -> Optional.empty();
        };
        buffer = ByteBuffer.allocateDirect(Math.max(bytes, frameBytes)).order(type.order());
        view = buffer.asFloatBuffer();
        // With room to spare, the last samples too are loaded in whole vectors.
        words = new float[2 * Math.max(WORDS_AT_ONCE, frameBytes / Float.BYTES)];
    }

    /** In the file's byte order. */
    ByteBuffer buffer() {
        return buffer;
    }

    /** Takes {@code count} samples of each channel from the buffer's position on. */
    void decode(Samples into, int at, int count) {
        if (common.isPresent() && type.bytes() >= Float.BYTES && buffer.position() % Float.BYTES == 0) {
            decodeWords(into, at, count);
        } else {
            decodeChannels(buffer, into, at, count);
        }
        buffer.position(buffer.position() + count * frameBytes);
    }

    /** For a sample of one word with two shorts in it, or of two floats. */
    private void decodeWords(Samples into, int at, int count) {
        int stride = frameBytes / Float.BYTES;
        int most = words.length / 2 / stride;
        for (int done = 0; done < count; done += most) {
            int piece = Math.min(most, count - done);
            view.get(buffer.position() / Float.BYTES + done * stride, words, 0, piece * stride);
            for (int channel = 0; channel < channels; channel++) {
                float[] re = into.re(firstChannel + channel);
                float[] im = into.im(firstChannel + channel);
                int first = channel * stride / channels;
                VectorOperations.decimate(words, first, stride, re, at + done, piece);
                if (stride == channels) {
                    VectorOperations.splitShorts(re, im, at + done, (float) (1 / fullScale), piece);
                } else {
                    VectorOperations.decimate(words, first + 1, stride, im, at + done, piece);
                }
            }
        }
    }

    private void decodeChannels(ByteBuffer in, Samples into, int at, int count) {
        for (int channel = 0; channel < channels; channel++) {
            int first = in.position() + channel * type.bytes();
            float[] re = into.re(firstChannel + channel);
            float[] im = into.im(firstChannel + channel);
            if (common.isPresent()) {
                common.get().read(in, first, frameBytes, re, im, at, count);
            } else if (type.complex()) {
                decodeParts(in, first, re, at, count);
                decodeParts(in, first + type.partBytes(), im, at, count);
            } else {
                decodeParts(in, first, re, at, count);
                Arrays.fill(im, at, at + count, 0);
            }
        }
    }

    private void decodeParts(ByteBuffer in, int first, float[] parts, int at, int count) {
        Datatype.Part part = type.part();
        float step = (float) (1 / fullScale);
        for (int i = 0; i < count; i++) {
            int index = first + i * frameBytes;
            // Flipping an unsigned number's top bit takes half of its range away.
            parts[at + i] = switch (part) {
                case I8 -> in.get(index) * step;
                case U8 -> (in.get(index) ^ Byte.MIN_VALUE) * step;
                case I16 -> in.getShort(index) * step;
                case U16 -> (in.getShort(index) ^ Short.MIN_VALUE) * step;
                case I32 -> in.getInt(index) * step;
                case U32 -> (in.getInt(index) ^ Integer.MIN_VALUE) * step;
                case F32 -> in.getFloat(index);
                case F64 -> (float) in.getDouble(index);
            };
        }
    }

    /** The reverse of {@link #decode}, for complex types. It fills the buffer from its start, and returns how many samples were clipped. */
    int encode(Samples samples, int from, int count) {
        ByteBuffer out = buffer.clear();
        int clipped = 0;
        for (int channel = 0; channel < channels; channel++) {
            int first = channel * type.bytes();
            float[] re = samples.re(firstChannel + channel);
            float[] im = samples.im(firstChannel + channel);
            if (common.isPresent()) {
                clipped += common.get().write(re, im, from, count, out, first, frameBytes);
                continue;
            }
            for (int i = 0; i < count; i++) {
                int index = first + i * frameBytes;
                boolean realFits = encodePart(re[from + i], out, index);
                boolean imaginaryFits = encodePart(im[from + i], out, index + type.partBytes());
                clipped += realFits && imaginaryFits ? 0 : 1;
            }
        }
        out.position(count * frameBytes);
        return clipped;
    }

    private boolean encodePart(float value, ByteBuffer out, int index) {
        long wanted = (long) Math.rint(value * fullScale);
        int stored = (int) Math.max((long) -fullScale, Math.min((long) fullScale - 1, wanted));
        switch (type.part()) {
            case I8 -> out.put(index, (byte) stored);
            case U8 -> out.put(index, (byte) (stored ^ Byte.MIN_VALUE));
            case I16 -> out.putShort(index, (short) stored);
            case U16 -> out.putShort(index, (short) (stored ^ Short.MIN_VALUE));
            case I32 -> out.putInt(index, stored);
            case U32 -> out.putInt(index, stored ^ Integer.MIN_VALUE);
            case F32 -> out.putFloat(index, value);
            case F64 -> out.putDouble(index, value);
        }
        return stored == wanted || type.part() == Datatype.Part.F32 || type.part() == Datatype.Part.F64;
    }
}
