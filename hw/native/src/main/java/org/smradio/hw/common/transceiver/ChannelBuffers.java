package org.smradio.hw.common.transceiver;

import java.nio.ByteBuffer;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interleaved;
import org.smradio.hw.common.NativeBlock;

/** Samples as a vendor's library takes them: an array with an address for each channel, each of interleaved floats. */
final class ChannelBuffers {
    private static final int MAX_SAMPLES = 1 << 14;
    private static final double MAX_SECONDS = 0.05;
    private static final int PAIR = 2 * Float.BYTES;

    /** The top step of a 12-bit converter. Some drivers wrap around at 1. */
    private static final float LIMIT = 2047 / 2048f;

    private final int channels;
    private final int capacity;
    private final NativeBlock data;
    private final NativeBlock addresses;

    /** The capacity is small, so that a blocking call on a full buffer returns soon. */
    ChannelBuffers(int channels, double rate) {
        this.channels = channels;
        capacity = (int) Math.max(1, Math.min(MAX_SAMPLES, rate * MAX_SECONDS));
        data = new NativeBlock(channels * capacity * PAIR);
        addresses = new NativeBlock(channels * Long.BYTES);
    }

    int capacity() {
        return capacity;
    }

    /** The address of the array, which now points to this sample of each channel. */
    long from(int sample) {
        for (int channel = 0; channel < channels; channel++) {
            addresses.bytes().putLong(channel * Long.BYTES, data.address() + start(channel) + (long) sample * PAIR);
        }
        return addresses.address();
    }

    /** Any further channel is a spare one, and is dropped. */
    void copyTo(Samples into, int count) {
        for (int channel = 0; channel < into.channels(); channel++) {
            Interleaved.CF32.read(data.bytes(), start(channel), PAIR, into.re(channel), into.im(channel), 0, count);
        }
    }

    /** Returns how many samples were beyond full scale. Any further channel stays at zero. */
    int fill(Samples samples, int from, int count) {
        int clipped = 0;
        for (int channel = 0; channel < samples.channels(); channel++) {
            float[] re = samples.re(channel);
            float[] im = samples.im(channel);
            Interleaved.CF32.write(re, im, from, count, data.bytes(), start(channel), PAIR);
            clipped += clip(re, im, from, count, start(channel));
        }
        return clipped;
    }

    private int clip(float[] re, float[] im, int from, int count, int start) {
        ByteBuffer out = data.bytes();
        int clipped = 0;
        for (int i = 0; i < count; i++) {
            float real = re[from + i];
            float imaginary = im[from + i];
            if (!(Math.abs(real) <= LIMIT && Math.abs(imaginary) <= LIMIT)) {
                out.putFloat(start + i * PAIR, limited(real));
                out.putFloat(start + i * PAIR + Float.BYTES, limited(imaginary));
                clipped += Math.abs(real) <= 1 && Math.abs(imaginary) <= 1 ? 0 : 1;
            }
        }
        return clipped;
    }

    private static float limited(float value) {
        return Float.isNaN(value) ? 0 : Math.max(-LIMIT, Math.min(LIMIT, value));
    }

    private int start(int channel) {
        return channel * capacity * PAIR;
    }
}
