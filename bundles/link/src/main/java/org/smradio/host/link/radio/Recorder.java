package org.smradio.host.link.radio;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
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
    private static final int MOST_REPORTS = 100;

    private final EventLog log;
    private final LinkFiles files;
    private final boolean realTime;
    private volatile Optional<Recording> current = Optional.empty();
    private volatile Optional<String> failure = Optional.empty();
    private volatile List<Report> finished = List.of();
    private boolean ended;

    /**
     * One recording of this run.
     *
     * @param recording as it was asked for
     * @param path of the file with its samples, or of the largest if there are several
     * @param seconds of air time, with any gaps
     * @param bytes of all its files
     */
    public record Report(String recording, String path, boolean running, double seconds, long bytes) {}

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
        Recording next = new Recording(chosen);
        current.ifPresent(failed -> keep(failed.report()));
        // An earlier one of this name is moved aside, and a warning says where.
        finished = finished.stream()
                .filter(earlier -> !next.paths.contains(Path.of(earlier.path())))
                .toList();
        current = Optional.of(next);
    }

    /** Writes what is queued, closes the recording, and says whether there was one. */
    public synchronized boolean stop() throws InterruptedException {
        Optional<Recording> last = current;
        if (last.isPresent()) {
            last.get().close();
            keep(last.get().report());
        }
        current = Optional.empty();
        return last.isPresent();
    }

    /** The last {@value #MOST_REPORTS} that have ended, and then the present one. */
    public List<Report> reports() {
        Optional<Recording> now = current;
        return Stream.concat(finished.stream(), now.map(Recording::report).stream())
                .distinct()
                .toList();
    }

    private void keep(Report report) {
        finished = Stream.concat(finished.stream(), Stream.of(report))
                .skip(Math.max(0, finished.size() + 1 - MOST_REPORTS))
                .toList();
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
        private final AtomicLong written = new AtomicLong();
        private final String spec;
        private final List<Path> paths;
        private final double sampleRate;
        private final SampleQueue queue;
        private final Thread thread;

        Recording(Radios.Chosen chosen) {
            spec = chosen.spec().text();
            RadioContext context = chosen.context();
            paths = chosen.spec().files().stream()
                    .map(path -> path.toAbsolutePath().normalize())
                    .distinct()
                    .toList();
            sampleRate = context.sampleRate();
            queue = new SampleQueue(context.txChannels(), context.sampleRate() * (realTime ? 1 : 0.01), realTime);
            Radio radio = chosen.open();
            thread = Supervisor.daemon("recorder", () -> write(radio));
        }

        Report report() {
            List<File> present =
                    paths.stream().map(Path::toFile).filter(File::isFile).toList();
            String path = present.stream()
                    .filter(file -> !file.getName().endsWith("-meta"))
                    .max(Comparator.comparingLong(File::length))
                    .map(File::getPath)
                    .orElse(paths.isEmpty() ? "" : paths.get(0).toString());
            long bytes = present.stream().mapToLong(File::length).sum();
            return new Report(spec, path, thread.isAlive(), (double) written.get() / sampleRate, bytes);
        }

        void close() throws InterruptedException {
            queue.close();
            thread.join(CLOSE_MILLIS);
            if (thread.isAlive()) {
                fail("may be truncated, because its disk does not respond.");
            }
            if (queue.overflows() > 0) {
                log.warn(
                        "The recording %s has %d gap(s), where its disk was too slow. Use a faster disk, or a smaller sample type."
                                .formatted(spec, queue.overflows()));
            }
        }

        private void write(Radio radio) {
            try (radio) {
                SampleSink sink = radio.sink().orElseThrow();
                for (Samples piece = queue.next(); piece != null; piece = queue.next()) {
                    writeMarks(sink, written.get());
                    sink.write(piece);
                    written.addAndGet(piece.length() + Math.max(0, piece.gapBefore()));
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
