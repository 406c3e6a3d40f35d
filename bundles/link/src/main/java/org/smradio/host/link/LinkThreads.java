package org.smradio.host.link;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.smradio.host.link.flow.ThreadStarter;
import org.smradio.host.link.rx.DecoderLoop;
import org.smradio.host.link.rx.SampleInput;
import org.smradio.host.link.rx.SynchroniserLoop;
import org.smradio.host.link.tx.TransmitLoop;

/** Starts a link's threads and ends them in the right order, whether the data ends, the user stops it or it fails. */
final class LinkThreads {
    private static final long TICK_MILLIS = 20;
    private static final double PROGRESS_SECONDS = 0.25;

    /** For a receiver to deliver its first samples, before the transmitter starts regardless. */
    private static final double LISTEN_SECONDS = 3;

    /** Without a frame, after the transmitter has finished. A flowgraph may hold samples for longer than a device. */
    private static final double QUIET_SECONDS = 0.5;

    private static final double STREAM_QUIET_SECONDS = 3;

    /** Once the link is to stop, for each of its threads. */
    private static final double STOP_SECONDS = 2;

    private final LinkContext shared;
    private final Pipeline pipeline;
    private final Runnable progress;
    private final BooleanSupplier hurried;
    private long progressAt = System.nanoTime();

    /** {@code hurried} says whether the process is about to exit, or has failed. */
    LinkThreads(LinkContext shared, Pipeline pipeline, Runnable progress, BooleanSupplier hurried) {
        this.shared = shared;
        this.pipeline = pipeline;
        this.progress = progress;
        this.hurried = hurried;
    }

    void run() throws InterruptedException {
        ThreadStarter threads = shared.threads();
        Optional<SampleInput> input = pipeline.input();
        Optional<Thread> decoder = pipeline.decoding().map(decoding -> threads.start("decoder", decoding::run));
        Optional<Thread> synchroniser = pipeline.synchroniser().map(loop -> threads.start("synchroniser", loop::run));
        long limit = pipeline.sender().isPresent() ? Long.MAX_VALUE : shared.sampleLimit();
        Optional<Thread> reader = pipeline.source()
                .map(source -> threads.start("reader", () -> input.orElseThrow().readFrom(source, limit)));
        try {
            if (pipeline.sender().isPresent()) {
                transmit(pipeline.sender().get(), reader);
                input.ifPresent(SampleInput::stopReading);
            }
            await(reader, () -> input.ifPresent(SampleInput::stopReading));
        } finally {

            input.ifPresent(SampleInput::stopReading);
            input.ifPresent(SampleInput::finish);
            threads.run(pipeline.recording()::end);
            pipeline.closeRadios();
        }
        await(synchroniser, () -> {});
        await(decoder, () -> {});
        if (decoder.isPresent() && decoder.get().isAlive()) {
            pipeline.decoding().orElseThrow().abandon();
            decoder.get().interrupt();
            await(decoder, () -> {});
        }
    }

    private void transmit(TransmitLoop sender, Optional<Thread> reader) throws InterruptedException {
        if (reader.isPresent()) {
            long start = System.nanoTime();
            waitWhile(() -> reader.get().isAlive()
                    && !pipeline.input().orElseThrow().listening()
                    && secondsSince(start) < LISTEN_SECONDS);
        }
        await(Optional.of(shared.threads().start("transmitter", sender::run)), () -> {});
        if (reader.isPresent()) {
            awaitLastFrames(reader.get());
        }
    }

    private void awaitLastFrames(Thread reader) throws InterruptedException {
        SynchroniserLoop synchroniser = pipeline.synchroniser().orElseThrow();
        Optional<DecoderLoop> decoding = pipeline.decoding();
        double timeout = pipeline.input().orElseThrow().realTime() ? QUIET_SECONDS : STREAM_QUIET_SECONDS;
        long start = System.nanoTime();
        waitWhile(() -> reader.isAlive()
                && synchroniser.stopsReceived() < TransmitLoop.STOP_MESSAGES
                && Math.min(
                                secondsSince(start),
                                1e-9
                                        * Math.min(
                                                synchroniser.quietNanos(),
                                                decoding.map(DecoderLoop::idleNanos)
                                                        .orElse(Long.MAX_VALUE)))
                        < timeout);
        // A transmitter that was stopped says so only once, and its last frames are still on their way.
        long stoppedAt = System.nanoTime();
        while (shared.stopped().getAsBoolean()
                && reader.isAlive()
                && synchroniser.stopsReceived() == 0
                && secondsSince(stoppedAt) < QUIET_SECONDS) {
            Thread.sleep(TICK_MILLIS);
        }
    }

    /** Waits for a thread's own end. Once the link is to stop, it tells the thread so, and waits only a little more. */
    private void await(Optional<Thread> thread, Runnable stop) throws InterruptedException {
        if (thread.isPresent()) {
            while (thread.get().isAlive() && !shared.stopped().getAsBoolean()) {
                thread.get().join(TICK_MILLIS);
                tick();
            }
            stop.run();
            long toldAt = System.nanoTime();
            while (thread.get().isAlive() && secondsSince(toldAt) < stopSeconds()) {
                thread.get().join(TICK_MILLIS);
            }
        }
    }

    /** Loopback radiates nothing and holds few frames, so a slow receiver may finish them. */
    private double stopSeconds() {
        boolean patient = pipeline.radios().isEmpty() && !hurried.getAsBoolean();
        return patient ? Math.max(STOP_SECONDS, shared.options().hangSeconds()) : STOP_SECONDS;
    }

    private void waitWhile(BooleanSupplier condition) throws InterruptedException {
        while (condition.getAsBoolean() && !shared.stopped().getAsBoolean()) {
            Thread.sleep(TICK_MILLIS);
            tick();
        }
    }

    private void tick() {
        if (secondsSince(progressAt) >= PROGRESS_SECONDS) {
            progressAt = System.nanoTime();
            progress.run();
        }
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) * 1e-9;
    }
}
