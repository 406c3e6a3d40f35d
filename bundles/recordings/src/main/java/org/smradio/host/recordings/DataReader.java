package org.smradio.host.recordings;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.function.Consumer;
import org.smradio.api.radio.Samples;
import org.smradio.host.output.IoErrors;
import org.smradio.host.recordings.files.Messages;
import org.smradio.host.recordings.files.Slice;

/** Reads one dataset from start to end, past its headers, and keeps count of its gaps. */
final class DataReader implements Closeable {
    static final int ENDED = -1;

    /** Small enough to stay in the second-level cache. */
    private static final int BUFFER_BYTES = 1 << 17;

    private final Dataset dataset;
    private final Consumer<String> warnings;
    private final ReadableByteChannel input;
    private final SampleCodec codec;
    private final ByteBuffer buffer;
    private final int frameBytes;
    private int nextBreak;
    private long headerLeft;
    private long position;
    private long lost;
    private boolean unknownGap;
    private boolean ended;

    /** Its channels are those of the stream from {@code firstChannel} on. */
    DataReader(Dataset dataset, int firstChannel, Consumer<String> warnings) throws IOException {
        this.dataset = dataset;
        this.warnings = warnings;
        frameBytes = dataset.frameBytes();
        codec = new SampleCodec(dataset.type(), firstChannel, dataset.channels(), BUFFER_BYTES);
        buffer = codec.buffer().flip();
        ReadableByteChannel whole = dataset.entry().open();
        input = new Slice(whole, dataset.end(), whole);
    }

    /** Samples that can be taken in one piece: 0 while a pipe is silent, or {@link #ENDED}. */
    int ready() throws IOException {
        while (true) {
            int skipped = (int) Math.min(headerLeft, buffer.remaining());
            buffer.position(buffer.position() + skipped);
            headerLeft -= skipped;
            if (headerLeft == 0 && samplesToBreak() == 0) {
                enter(dataset.breaks().get(nextBreak++));
            } else if (buffer.remaining() >= frameBytes) {
                return (int) Math.min(buffer.remaining() / frameBytes, samplesToBreak());
            } else if (!refill()) {
                return ended ? ENDED : 0;
            }
        }
    }

    private long samplesToBreak() {
        return nextBreak < dataset.breaks().size()
                ? dataset.breaks().get(nextBreak).start() - position
                : Long.MAX_VALUE;
    }

    private void enter(Dataset.Break capture) {
        headerLeft = capture.headerBytes();
        if (capture.gap() == Samples.UNKNOWN_GAP) {
            unknownGap = true;
        } else {
            lost += capture.gap();
        }
    }

    private boolean refill() throws IOException {
        int count;
        try {
            count = input.read(buffer.compact());
        } catch (IOException e) {
            throw new IOException(
                    "Cannot read " + dataset.name() + " after sample " + position + ": " + IoErrors.reason(e) + ".", e);
        } finally {
            buffer.flip();
        }
        if (count < 0 && !ended) {
            ended = true;
            if (buffer.hasRemaining()) {
                warnings.accept(dataset.name() + " ends in the middle of a sample of " + dataset.type() + "; "
                        + Messages.count(buffer.remaining(), "byte") + " left out.");
            }
        }
        return count > 0;
    }

    /** For the end of a replay. */
    void requireStatedLength() throws EOFException {
        long length = dataset.samples().orElse(ended ? position : Long.MAX_VALUE);
        if (length < dataset.statedSamples()) {
            throw new EOFException(
                    dataset.name() + " is cut short: it holds " + Messages.count(length, "sample")
                            + ", but its metadata gives " + dataset.statedSamples()
                            + ". It was read as far as it goes. Copy it again, or correct the metadata if it was cut on purpose.");
        }
    }

    /** Of the next sample, with those that were lost counted. Valid after {@link #ready}. */
    long index() {
        return position + lost;
    }

    /** Whether a gap of unknown length was passed since the last {@link #take}. */
    boolean afterUnknownGap() {
        return unknownGap;
    }

    void take(Samples into, int at, int count) {
        codec.decode(into, at, count);
        unknownGap = false;
        position += count;
    }

    void skip(int count) {
        buffer.position(buffer.position() + count * frameBytes);
        position += count;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
