package org.smradio.hw.hackrf;

import static org.smradio.hw.hackrf.Hackrf.SAMPLE_BYTES;

import java.util.stream.Stream;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interleaved;
import org.smradio.dsp.stream.Mixer;
import org.smradio.hw.common.NativeBlock;

/**
 * Converts between the link's samples and the boards' 8-bit I/Q. A board has no digital mixer, so the LO offset is
 * removed here.
 */
final class SampleConverter {
    static final int CHUNK = 16_384;

    private final NativeBlock[] chunks;
    private final Samples shifted = new Samples(1, CHUNK);
    private final Mixer mixer = new Mixer();
    private final double turnsPerSample;
    private double turns;

    SampleConverter(int boards, Tuning tuning) {
        chunks = Stream.generate(() -> new NativeBlock(CHUNK * SAMPLE_BYTES))
                .limit(boards)
                .toArray(NativeBlock[]::new);
        turnsPerSample = tuning.offset() / tuning.rate();
    }

    /** The address of that board's chunk. */
    long chunk(int lane) {
        return chunks[lane].address();
    }

    /** Fills the chunks, and returns the number of samples that were clipped. */
    int encode(Samples samples, int from, int count) {
        int clipped = 0;
        for (int lane = 0; lane < chunks.length; lane++) {
            System.arraycopy(samples.re(lane), from, shifted.re(0), 0, count);
            System.arraycopy(samples.im(lane), from, shifted.im(0), 0, count);
            shift(shifted, 0, count, -1);
            clipped += Interleaved.CI8.write(
                    shifted.re(0), shifted.im(0), 0, count, chunks[lane].bytes(), 0, SAMPLE_BYTES);
        }
        advance(count);
        return clipped;
    }

    /** Converts the chunks into samples whose length and gap are already set. */
    void decode(Samples into) {
        advance(Math.max(0, into.gapBefore()));
        for (int lane = 0; lane < chunks.length; lane++) {
            Interleaved.CI8.read(chunks[lane].bytes(), 0, SAMPLE_BYTES, into.re(lane), into.im(lane), 0, into.length());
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
