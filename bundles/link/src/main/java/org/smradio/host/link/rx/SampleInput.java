package org.smradio.host.link.rx;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.flow.SampleQueue;
import org.smradio.host.link.flow.Supervisor;
import org.smradio.host.link.radio.Recorder;

/** Where received samples enter: they go to the synchroniser's queue, and to the recording if one runs. */
public final class SampleInput implements SampleSink {
    private static final int READ_SAMPLES = 4 * SampleQueue.PIECE;
    private static final double REAL_TIME_QUEUE_SECONDS = 0.5;

    /** A source that gives nothing for this long has stalled. */
    private static final long STALL_NANOS = 1_000_000_000;

    private static final boolean ONE_CORE = Runtime.getRuntime().availableProcessors() == 1;

    private final LinkContext shared;
    private final boolean realTime;
    private final SampleQueue queue;
    private final Recorder recorder;
    private final AtomicLong count = new AtomicLong();
    private volatile boolean answered;
    private volatile boolean stopped;
    private volatile Optional<String> cutShort = Optional.empty();
    private volatile long silentNanos;
    private SampleSource source;
    private Samples piece;
    private long left;

    /** Present where {@link #next} reads the source itself. */
    private Optional<Supervisor.Job> readOnDemand = Optional.empty();

    public SampleInput(LinkContext shared, boolean realTime, Recorder recorder) {
        this.shared = shared;
        this.realTime = realTime;
        this.recorder = recorder;
        // Where the source waits, a long queue would only delay changes.
        double room = realTime
                ? REAL_TIME_QUEUE_SECONDS * shared.sampleRate()
                : takesTurns() ? 0 : shared.modem().longestFrame();
        queue = new SampleQueue(shared.antennas().rx(), room, realTime);
    }

    public SampleQueue queue() {
        return queue;
    }

    public boolean realTime() {
        return realTime;
    }

    /** On one core, and with a source that waits, nothing is gained by working ahead, and full queues would only fill the cache. */
    boolean takesTurns() {
        return !realTime && ONE_CORE;
    }

    public long samples() {
        return count.get();
    }

    /** Present if a recording has ended before its stated length. */
    public Optional<String> problem() {
        return cutShort;
    }

    /** Whether the source has given nothing for a second of wall time. */
    public boolean stalled() {
        return silentNanos > STALL_NANOS;
    }

    /** Whether a source is ready for a transmitter to start. */
    public boolean listening() {
        return realTime ? count.get() > 0 : answered;
    }

    /**
     * Names the source, and returns the work of a reader's thread. That is absent where the threads would take turns, since
     * {@link #next} then reads the source itself.
     *
     * @param limit in samples. Time in which the source gives nothing counts too
     */
    public Optional<Supervisor.Job> readFrom(SampleSource from, long limit) {
        source = from;
        left = limit;
        piece = new Samples(shared.antennas().rx(), takesTurns() ? SampleQueue.PIECE : READ_SAMPLES);
        if (!takesTurns()) {
            return Optional.of(() -> readWhile(() -> true));
        }
        BooleanSupplier starved = queue::isStarved;
        readOnDemand = Optional.of(() -> readWhile(starved));
        return Optional.empty();
    }

    /** For the synchroniser: the next piece, which is valid until the next call; null at the end. */
    Samples next() throws InterruptedException {
        if (readOnDemand.isPresent()) {
            shared.threads().run(readOnDemand.get());
        }
        return queue.next();
    }

    private void readWhile(BooleanSupplier wanted) throws IOException {
        boolean ended = true;
        try {
            while (wanted.getAsBoolean()) {
                if (left <= 0 || stopped || !readPiece()) {
                    return;
                }
            }
            ended = false;
        } catch (EOFException e) {
            // A failure would end the link at once, before the frames in its queues are decoded.
            cutShort = Optional.of(e.getMessage());
        } catch (IOException e) {
            // Closing a radio ends a read under way with an error.
            if (!stopped) {
                throw e;
            }
        } finally {
            if (ended) {
                finish();
            }
        }
    }

    private boolean readPiece() throws IOException {
        long before = System.nanoTime();
        if (!source.read(piece)) {
            return false;
        }
        answered = true;
        long waited = piece.length() == 0 ? System.nanoTime() - before : 0;
        left -= (long) (waited * 1e-9 * shared.sampleRate());
        noteSilence(waited);
        left -= Math.max(0, piece.gapBefore());
        piece.setLength((int) Math.max(0, Math.min(piece.length(), left)));
        left -= piece.length();
        write(piece);
        return true;
    }

    private void noteSilence(long nanos) {
        boolean stalled = stalled();
        silentNanos = nanos == 0 ? 0 : silentNanos + nanos;
        if (stalled() && !stalled && realTime && count.get() > 0) {
            shared.log().warn("The radio has delivered no samples for a second. Check its connection.");
        }
    }

    public void stopReading() {
        stopped = true;
    }

    @Override
    public void write(Samples samples) throws IOException {
        try {
            recorder.put(samples);
            queue.put(samples);
            count.addAndGet(samples.length());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The link was interrupted.");
        }
    }

    @Override
    public void finish() {
        queue.close();
    }
}
