package org.smradio.testkit;

import java.io.IOException;
import java.util.Arrays;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;

/** Sends a known stream through an open radio, and reads one. */
final class StreamChecks {
    /** Samples in each write. */
    private static final int[] CHUNKS = {1, 999, 4096, 17, 3000};

    private static final int LENGTH = Arrays.stream(CHUNKS).sum();

    /** Two steps of an 8-bit converter. */
    private static final double TOLERANCE = 1.0 / 64;

    private StreamChecks() {}

    /** A chirp at a quarter of full scale, so that no stretch and no channel looks like another. */
    private static Complex sample(int channel, int index) {
        return Complex.polar(0.25, channel + 1e-4 * index * (index + 1000.0 * (channel + 1)));
    }

    static void send(Radio radio, int channels) throws IOException {
        SampleSink sink = radio.sink().orElseThrow();
        Samples samples = new Samples(channels, Arrays.stream(CHUNKS).max().orElseThrow());
        int sent = 0;
        for (int chunk : CHUNKS) {
            samples.setLength(chunk);
            for (int channel = 0; channel < channels; channel++) {
                for (int i = 0; i < chunk; i++) {
                    samples.re(channel)[i] = (float) sample(channel, sent + i).re();
                    samples.im(channel)[i] = (float) sample(channel, sent + i).im();
                }
            }
            sink.write(samples);
            Violation.unless(
                    samples.length() == chunk && matches(samples, sent, 1e-6),
                    "changes the samples in write(), which it may only read",
                    "Convert them into a buffer of the radio's own.");
            sent += chunk;
        }
        sink.finish();
    }

    /** Reads as many samples as {@link #send} writes, or fewer if the stream ends. */
    static Samples receive(Radio radio, int channels, int capacity, boolean mustEnd) throws IOException {
        SampleSource source = radio.source().orElseThrow();
        Samples all = new Samples(channels, LENGTH);
        Samples chunk = new Samples(channels, capacity);
        while ((mustEnd || all.length() < LENGTH) && !Thread.currentThread().isInterrupted()) {
            chunk.setLength(capacity);
            for (int channel = 0; channel < channels; channel++) {
                Arrays.fill(chunk.re(channel), Float.NaN);
                Arrays.fill(chunk.im(channel), Float.NaN);
            }
            if (!source.read(chunk)) {
                Violation.unless(
                        chunk.length() == 0,
                        "returns false from read() with a length above 0",
                        "Return true with the last samples. At the end, call setLength(0) and return false.");
                break;
            }
            requireFinite(chunk);
            int count = Math.min(chunk.length(), LENGTH - all.length());
            Violation.unless(
                    !mustEnd || count == chunk.length(),
                    "replays more than the " + LENGTH + " samples that were written",
                    "Write samples.length() of each buffer, and return false from read() at the end.");
            all.copyFrom(chunk, 0, all.length(), count);
            all.setLength(all.length() + count);
        }
        return all;
    }

    private static void requireFinite(Samples samples) {
        for (int channel = 0; channel < samples.channels(); channel++) {
            for (int i = 0; i < samples.length(); i++) {
                if (!Float.isFinite(samples.re(channel)[i] + samples.im(channel)[i])) {
                    throw new Violation(
                            "leaves samples unwritten or not finite in read()",
                            "Fill every channel from index 0, and call setLength with the count, also if it is 0.");
                }
            }
        }
    }

    static void requireSent(Samples received) {
        Violation.unless(
                received.length() == LENGTH && matches(received, 0, TOLERANCE),
                "fails a clean round trip: " + LENGTH + " samples were written in pieces of "
                        + Arrays.toString(CHUNKS) + ", and "
                        + (received.length() == LENGTH ? "other values" : received.length()) + " came back",
                "Keep the order, the channels and the scale. Copy in write(), since the caller reuses its buffer, and"
                        + " keep for the next read() what does not fit into this one.");
    }

    private static boolean matches(Samples samples, int first, double tolerance) {
        for (int channel = 0; channel < samples.channels(); channel++) {
            for (int i = 0; i < samples.length(); i++) {
                Complex value = new Complex(samples.re(channel)[i], samples.im(channel)[i]);
                if (!(value.minus(sample(channel, first + i)).power() <= tolerance * tolerance)) {
                    return false;
                }
            }
        }
        return true;
    }

    static void checkClosed(Radio radio, int txChannels) {
        try {
            radio.close();
        } catch (IOException | RuntimeException e) {
            throw new Violation(
                    "fails in a second close(), with " + e, "Let close() do nothing if the radio is closed.");
        }
        if (txChannels > 0) {
            Samples samples = new Samples(txChannels, 1);
            samples.setLength(1);
            try {
                radio.sink().orElseThrow().write(samples);
            } catch (IOException expected) {
                return;
            }
            throw new Violation("takes samples after close()", "Throw an IOException from write() once it is closed.");
        }
    }
}
