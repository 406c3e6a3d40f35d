package org.smradio.host.link.radio;

import java.io.IOException;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.LinkFiles;
import org.smradio.host.link.flow.SampleQueue;
import org.smradio.host.link.flow.Supervisor;
import org.smradio.host.link.swap.EventLog;
import org.smradio.host.link.swap.Swap;

/**
 * Records the received stream, and may start and stop while the link runs. It writes on a thread of its own, so that a
 * slow disk never holds up a real-time source. For any thread.
 */
public final class Recorder {
    private static final long CLOSE_MILLIS = 5000;

    private final EventLog log;
    private final LinkFiles files;
    private final boolean realTime;
    private volatile Optional<Recording> current = Optional.empty();
    private volatile Optional<String> failure = Optional.empty();
    private boolean ended;

    private record Mark(long sample, Swap swap) {}

    /** {@code realTime} says whether to leave a marked gap, and not to wait, when the disk is too slow. */
    public Recorder(EventLog log, LinkFiles files, boolean realTime) {
        this.log = log;
        this.files = files;
        this.realTime = realTime;
    }

    public synchronized void start(Radios.Chosen chosen) {
        if (ended) {
            throw new BadInputException("The link has ended.", "Start it again, with --record.");
        }
        if (running().isPresent()) {
            throw new BadInputException("The recording " + running().get() + " is running.", "Stop it first.");
        }
        files.checkFree(chosen.spec().option(), chosen.spec().files());
        current = Optional.of(new Recording(chosen));
    }

    /** Writes what is queued, closes the recording, and says whether there was one. */
    public synchronized boolean stop() throws InterruptedException {
        Optional<Recording> last = current;
        current = Optional.empty();
        if (last.isPresent()) {
            last.get().close();
        }
        return last.isPresent();
    }

    public synchronized void end() throws InterruptedException {
        ended = true;
        stop();
    }

    public Optional<String> running() {
        return current.filter(recording -> recording.thread.isAlive()).map(recording -> recording.spec);
    }

    /** Why one ended early. */
    public Optional<String> failure() {
        return failure;
    }

    /** For the one thread that has the stream. */
    public void put(Samples samples) throws InterruptedException {
        Recording now = current.orElse(null);
        if (now != null) {
            now.queue.put(samples);
            now.offered.addAndGet(samples.length() + Math.max(0, samples.gapBefore()));
        }
    }

    /** Annotates the next sample. */
    public void mark(Swap swap) {
        current.filter(now -> now.thread.isAlive()).ifPresent(now -> now.marks.add(new Mark(now.offered.get(), swap)));
    }

    private final class Recording {
        private final Queue<Mark> marks = new ConcurrentLinkedQueue<>();
        private final AtomicLong offered = new AtomicLong();
        private final String spec;
        private final SampleQueue queue;
        private final Thread thread;

        Recording(Radios.Chosen chosen) {
            spec = chosen.spec().text();
            RadioContext context = chosen.context();
            queue = new SampleQueue(context.txChannels(), context.sampleRate() * (realTime ? 1 : 0.01), realTime);
            Radio radio = chosen.open();
            thread = Supervisor.daemon("recorder", () -> write(radio));
        }

        void close() throws InterruptedException {
            queue.close();
            thread.join(CLOSE_MILLIS);
            if (thread.isAlive()) {
                fail("may be cut short: its disk does not answer.");
            }
            if (queue.overflows() > 0) {
                log.warn(
                        "The recording %s has %d gap(s), where its disk was too slow. Use a faster disk, or a smaller type."
                                .formatted(spec, queue.overflows()));
            }
        }

        private void write(Radio radio) {
            try (radio) {
                SampleSink sink = radio.sink().orElseThrow();
                long position = 0;
                for (Samples piece = queue.next(); piece != null; piece = queue.next()) {
                    writeMarks(sink, position);
                    sink.write(piece);
                    position += piece.length() + Math.max(0, piece.gapBefore());
                }
                writeMarks(sink, Long.MAX_VALUE);
                sink.finish();
            } catch (IOException | InterruptedException | RuntimeException | Error e) {
                fail("has ended early: " + (e instanceof IOException ? e.getMessage() : e));
            } finally {
                queue.close();
            }
        }

        private void writeMarks(SampleSink sink, long upTo) throws IOException {
            while (!marks.isEmpty() && marks.peek().sample() <= upTo) {
                Swap swap = marks.remove().swap();
                sink.mark("swap " + swap.number(), swap.summary());
            }
        }

        private void fail(String what) {
            String why = "The recording " + spec + " " + what;
            failure = Optional.of(why);
            log.warn(why);
        }
    }
}
