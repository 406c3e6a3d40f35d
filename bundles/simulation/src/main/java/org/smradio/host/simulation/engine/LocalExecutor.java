package org.smradio.host.simulation.engine;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.plugin.Worker;

/** Runs tasks on threads of this process, each with a simulator of its own. */
public final class LocalExecutor implements TaskExecutor, AutoCloseable {
    private static final long CLOSE_TIMEOUT_SECONDS = 2;

    private final Measurement measurement;
    private final int threads;
    private final double hangSeconds;
    private final ExecutorService pool;

    /** Not thread-locals: those would keep a plugin's class loader alive. */
    private final Queue<Supervised> idle = new ConcurrentLinkedQueue<>();

    private final AtomicInteger generation = new AtomicInteger();

    private final Queue<Worker> workers = new ConcurrentLinkedQueue<>();

    /** A simulator and the thread that runs it, while a thread of the pool enforces the time limit. */
    private record Supervised(Worker worker, Simulator simulator) {}

    /** A task fails if one of its batches takes more than {@code hangSeconds} of a core. */
    public LocalExecutor(Measurement measurement, int threads, double hangSeconds) {
        this.hangSeconds =
                hangSeconds * Math.max(1, threads / Runtime.getRuntime().availableProcessors());
        this.measurement = measurement;
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, job -> {
            Thread thread = new Thread(job, "smradio-supervisor");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public int parallelism() {
        return threads;
    }

    @Override
    public Future<TaskResult> submit(Task task) {
        int own = generation.get();
        return pool.submit(() -> {
            if (generation.get() != own) {
                return TaskResult.none(measurement);
            }
            Supervised waiting = idle.poll();
            Supervised one = waiting != null ? waiting : build();
            BooleanSupplier abandoned = one.worker().notingProgress(() -> generation.get() != own);
            TaskResult work = one.worker().callDirectly(() -> one.simulator().run(task, abandoned));
            idle.add(one);
            return work;
        });
    }

    private Supervised build() throws InterruptedException {
        Worker worker = new Worker("worker", hangSeconds);
        workers.add(worker);
        return new Supervised(worker, worker.callDirectly(() -> Simulator.of(measurement)));
    }

    @Override
    public void abandonAll() {
        generation.incrementAndGet();
    }

    /** Waits briefly for batches under way, so that their memory is free for the next measurement. */
    @Override
    public void close() {
        abandonAll();
        pool.shutdown();
        try {
            pool.awaitTermination(CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        pool.shutdownNow();
        workers.forEach(Worker::close);
    }
}
