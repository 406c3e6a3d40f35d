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
import org.smradio.host.simulation.cluster.Order;
import org.smradio.host.simulation.cluster.OrderRunner;
import org.smradio.host.simulation.cluster.Parcels;
import org.smradio.host.simulation.cluster.Recipe;
import org.smradio.host.simulation.cluster.Reply;
import org.smradio.host.simulation.engine.Footprint;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.engine.Work;
import org.smradio.host.simulation.fixtures.Links;

/**
 * Any number of cores, on the calling thread. Orders and replies go through their real bytes. In each round, about half
 * of the running tasks end, at random. Each block is said to take a fifth of a second, so that small runs are split.
 */
final class MadeUpCluster implements Cluster {
    private static final double SECONDS_PER_BLOCK = 0.2;

    private record Queued(byte[] order, CompletableFuture<Work> result) {}

    private final int cores;
    private final OrderRunner executor = new OrderRunner(Links.CATALOG, Path.of(""));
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
            Reply reply = executor.run(Parcels.unpack(task.order(), Order.class), () -> false);
            Work work = ((Reply.Done) Parcels.unpack(Parcels.pack(reply), Reply.class)).work();
            blocksComputed += work.tally().blocks();
            task.result()
                    .complete(new Work(
                            work.tally(), SECONDS_PER_BLOCK * work.tally().blocks(), work.stageNanos()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<Future<Work>> submit(
            Measurement measurement, Footprint footprint, List<Task> tasks, double mostSecondsEach) {
        Recipe recipe = Recipe.of(measurement, file -> file.path().toString());
        // No time at all makes a task that ends by the clock do exactly one batch.
        double seconds = Double.isInfinite(mostSecondsEach) ? mostSecondsEach : 0;
        List<Future<Work>> results = new ArrayList<>();
        for (Task task : tasks) {
            Queued queued = new Queued(
                    Parcels.pack(new Order(recipe, footprint.bytes(), task, seconds, Links.NO_LIMIT)),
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
    public int mostCores() {
        return cores;
    }

    @Override
    public Optional<String> kernels() {
        return Optional.empty();
    }
}
