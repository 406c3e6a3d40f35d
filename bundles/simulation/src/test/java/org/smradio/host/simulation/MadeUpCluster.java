package org.smradio.host.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.simulation.cluster.Cluster;
import org.smradio.host.simulation.cluster.MeasurementCodec;
import org.smradio.host.simulation.cluster.RemoteTask;
import org.smradio.host.simulation.cluster.RemoteTaskRunner;
import org.smradio.host.simulation.cluster.Reply;
import org.smradio.host.simulation.cluster.Serializer;
import org.smradio.host.simulation.engine.Footprint;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.engine.TaskResult;
import org.smradio.host.simulation.fixtures.Links;

/**
 * Any number of cores, on the calling thread. Orders and replies go through their real bytes. In each round, about half
 * of the running tasks end, at random. Each block is said to take a fifth of a second, so that small runs are split.
 */
final class MadeUpCluster implements Cluster {
    private static final double SECONDS_PER_BLOCK = 0.2;

    private record Queued(byte[] order, CompletableFuture<TaskResult> result) {}

    private final int cores;
    private final RemoteTaskRunner executor = new RemoteTaskRunner(Links.CATALOG, Path.of(""));
    private final MeasurementCodec codec =
            MeasurementCodec.forDriver(file -> file.path().toString());
    private final List<Queued> queue = new ArrayList<>();
    private final Random random = new Random(1);

    /** Tasks that ran in each round. */
    final List<Integer> busy = new ArrayList<>();

    long blocksComputed;

    MadeUpCluster(int cores) {
        this.cores = cores;
    }

    @Override
    public void await(long millis, Consumer<String> notes) {
        queue.removeIf(task -> task.result().isDone());
        List<Queued> running = queue.subList(0, Math.min(cores, queue.size()));
        busy.add(running.size());
        running.stream().filter(task -> random.nextBoolean()).forEach(this::run);
    }

    private void run(Queued task) {
        try {
            Reply reply = executor.run(Serializer.unpack(task.order(), RemoteTask.class), () -> false);
            TaskResult work = ((Reply.Done) Serializer.unpack(Serializer.pack(reply), Reply.class)).work();
            blocksComputed += work.tally().blocks();
            task.result()
                    .complete(new TaskResult(
                            work.tally(), SECONDS_PER_BLOCK * work.tally().blocks(), work.stageNanos()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<Future<TaskResult>> submit(
            Measurement measurement, Footprint footprint, List<Task> tasks, double maxSecondsEach) {
        String json = codec.write(measurement);
        // No time at all makes a task that ends by the clock do exactly one batch.
        double seconds = Double.isInfinite(maxSecondsEach) ? maxSecondsEach : 0;
        List<Future<TaskResult>> results = new ArrayList<>();
        for (Task task : tasks) {
            Queued queued = new Queued(
                    Serializer.pack(new RemoteTask(json, footprint.bytes(), task, seconds, Links.NO_LIMIT)),
                    new CompletableFuture<>());
            queue.add(queued);
            results.add(queued.result());
        }
        return results;
    }

    @Override
    public int cores() {
        return cores;
    }

    @Override
    public int peakCores() {
        return cores;
    }

    @Override
    public Optional<String> kernels() {
        return Optional.empty();
    }
}
