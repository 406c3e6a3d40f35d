package org.smradio.host.simulation.engine;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.smradio.host.experiment.Measurement;

/** Runs tasks on threads of this process, each with a simulator of its own. */
public final class LocalExecutor implements TaskExecutor, AutoCloseable {
    private static final long CLOSE_PATIENCE_SECONDS = 2;

    private final Measurement measurement;
    private final int threads;
    private final ExecutorService pool;

    /** Not thread-locals: those would keep a plugin's class loader alive. */
    private final Queue<Simulator> idle = new ConcurrentLinkedQueue<>();

    private final AtomicInteger generation = new AtomicInteger();

    public LocalExecutor(Measurement measurement, int threads) {
        this.measurement = measurement;
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, job -> {
            Thread thread = new Thread(job, "smradio-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public int parallelism() {
        return threads;
    }

    @Override
    public Future<Work> submit(Task task) {
        int own = generation.get();
        return pool.submit(() -> {
            Simulator simulator = Objects.requireNonNullElseGet(idle.poll(), () -> Simulator.of(measurement));
            Work work = simulator.run(task, () -> generation.get() != own);
            idle.add(simulator);
            return work;
        });
    }

    @Override
    public void abandonAll() {
        generation.incrementAndGet();
    }

    /** Waits briefly for batches under way, so that their memory is free for the next measurement. */
    @Override
    public void close() {
        abandonAll();
        pool.shutdownNow();
        try {
            pool.awaitTermination(CLOSE_PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
