package org.smradio.hw.hackrf;

import static org.smradio.hw.hackrf.Hackrf.SAMPLE_BYTES;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interleaved;
import org.smradio.dsp.stream.Mixer;

/**
 * Converts between the link's samples and the boards' 8-bit I/Q. A board has no digital mixer, so the LO offset is
 * removed here.
 */
final class SampleConverter {
    static final int CHUNK = 16_384;

    private final byte[][] bytes;
    private final ByteBuffer[] views;
    private final Samples shifted = new Samples(1, CHUNK);
    private final Mixer mixer = new Mixer();
    private final double turnsPerSample;
    private double turns;

    SampleConverter(int boards, Tuning tuning) {
        bytes = new byte[boards][CHUNK * SAMPLE_BYTES];
        views = Stream.of(bytes)
                .map(lane -> ByteBuffer.wrap(lane).order(ByteOrder.LITTLE_ENDIAN))
                .toArray(ByteBuffer[]::new);
        turnsPerSample = tuning.offset() / tuning.rate();
    }

    /** One chunk for each board. */
    byte[][] bytes() {
        return bytes;
    }

    /** Fills {@link #bytes}, and returns the number of samples that were clipped. */
    int encode(Samples samples, int from, int count) {
        int clipped = 0;
        for (int lane = 0; lane < views.length; lane++) {
            System.arraycopy(samples.re(lane), from, shifted.re(0), 0, count);
            System.arraycopy(samples.im(lane), from, shifted.im(0), 0, count);
            shift(shifted, 0, count, -1);
            clipped += Interleaved.CI8.write(shifted.re(0), shifted.im(0), 0, count, views[lane], 0, SAMPLE_BYTES);
        }
        advance(count);
        return clipped;
    }

    /** Converts {@link #bytes} into samples whose length and gap are already set. */
    void decode(Samples into) {
        advance(Math.max(0, into.gapBefore()));
        for (int lane = 0; lane < views.length; lane++) {
            Interleaved.CI8.read(views[lane], 0, SAMPLE_BYTES, into.re(lane), into.im(lane), 0, into.length());
            shift(into, lane, into.length(), 1);
        }
        advance(into.length());
    }

    private void shift(Samples samples, int channel, int count, int sign) {
        if (turnsPerSample != 0) {
            mixer.shift(samples.re(channel), samples.im(channel), 0, count, sign * turns, sign * turnsPerSample);
        }
    }

    private void advance(long count) {
        turns += count * turnsPerSample;
        turns -= Math.rint(turns);
    }
}
