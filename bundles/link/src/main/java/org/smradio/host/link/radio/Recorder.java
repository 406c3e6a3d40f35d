package org.smradio.host.link.radio;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.flow.SampleQueue;
import org.smradio.host.link.flow.ThreadStarter;

/** Writes a stream to a recording, on a thread of its own, so that a slow disk never holds up a real-time source. */
public final class Recorder {
    private final String spec;
    private final Radio recording;
    private final SampleQueue queue;
    private final Consumer<String> failures;
    private final Deque<Mark> marks = new ArrayDeque<>();
    private final AtomicLong offered = new AtomicLong();
    private final Thread thread;

    private record Mark(long sample, String label, String comment) {}

    /**
     * Opens the recording.
     *
     * @param realTime whether to leave a marked gap, and not to wait, when the disk is too slow
     * @param failures takes the reason if the recording ends early
     */
    public Recorder(Radios.Chosen chosen, boolean realTime, Consumer<String> failures) {
        spec = chosen.spec().text();
        this.failures = failures;
        RadioContext context = chosen.context();
        queue = new SampleQueue(context.txChannels(), context.sampleRate() * (realTime ? 1 : 0.01), realTime);
        recording = chosen.open();
        thread = new ThreadStarter(this::fail).start("recorder", this::write);
    }

    public String spec() {
        return spec;
    }

    public boolean running() {
        return thread.isAlive();
    }

    /** For the one thread that has the stream. */
    public void put(Samples samples) throws InterruptedException {
        queue.put(samples);
        offered.addAndGet(samples.length() + Math.max(0, samples.gapBefore()));
    }

    /** Notes an event at the next sample. For any thread. */
    public void mark(String label, String comment) {
        synchronized (marks) {
            if (running()) {
                marks.add(new Mark(offered.get(), label, comment));
            }
        }
    }

    /** Writes what is queued and closes the recording. Returns the times that the disk was too slow. */
    public long close(long timeoutMillis) throws InterruptedException {
        queue.close();
        thread.join(timeoutMillis);
        if (thread.isAlive()) {
            failures.accept("The recording %s may be cut short: its disk does not answer.".formatted(spec));
        }
        return queue.overflows();
    }

    private void write() throws IOException, InterruptedException {
        try (Radio closing = recording) {
            SampleSink sink = closing.sink().orElseThrow();
            long position = 0;
            for (Samples piece = queue.next(); piece != null; piece = queue.next()) {
                writeMarks(sink, position);
                sink.write(piece);
                position += piece.length() + Math.max(0, piece.gapBefore());
            }
            writeMarks(sink, Long.MAX_VALUE);
            sink.finish();
        } finally {
            queue.close();
        }
    }

    private void writeMarks(SampleSink sink, long upTo) throws IOException {
        for (Mark mark = nextMark(upTo); mark != null; mark = nextMark(upTo)) {
            sink.mark(mark.label(), mark.comment());
        }
    }

    private Mark nextMark(long upTo) {
        synchronized (marks) {
            return marks.isEmpty() || marks.peek().sample() > upTo ? null : marks.poll();
        }
    }

    private void fail(Throwable cause) {
        failures.accept("The recording %s has ended early: %s"
                .formatted(spec, cause instanceof IOException ? cause.getMessage() : cause));
    }
}
