package org.smradio.host.simulation.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.smradio.api.BadInputException;
import org.smradio.dsp.simd.Simd;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.Worker;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.engine.TaskResult;

/** Runs tasks on an executor, on as many threads as call it. */
public final class RemoteTaskRunner {
    private static final double MAX_GROWTH = 4;

    private final MeasurementCodec codec;
    private final SimulatorCache idle = new SimulatorCache();
    private final Queue<Worker> workers = new ConcurrentLinkedQueue<>();

    public RemoteTaskRunner(Catalog catalog, Path dataFolder) {
        codec = MeasurementCodec.forExecutor(catalog, dataFolder);
    }

    /** The reply must not be used if {@code abandoned} has turned true. */
    public Reply run(RemoteTask remote, BooleanSupplier abandoned) {
        Simulator cached = idle.take(remote.measurement()).orElse(null);
        Measurement measurement;
        try {
            // Reading it hashes its data files, so a cached simulator's is read only to explain a failure.
            measurement = cached == null ? codec.read(remote.measurement()) : null;
        } catch (BadInputException e) {
            return new Reply.Refused(e.problem(), e.fix());
        }
        Worker worker = Objects.requireNonNullElseGet(workers.poll(), () -> new Worker("worker", remote.hangSeconds()));
        try {
            worker.limitTo(remote.hangSeconds());
            Simulator simulator = cached != null ? cached : worker.callDirectly(() -> Simulator.of(measurement));
            BooleanSupplier watched = worker.notingProgress(abandoned);
            TaskResult work = worker.callDirectly(() -> Double.isInfinite(remote.maxSeconds())
                    ? simulator.run(remote.task(), watched)
                    : runWithTimeLimit(simulator, remote, watched));
            idle.put(remote, simulator);
            workers.add(worker);
            return new Reply.Done(work, Simd.description());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Reply.Thrown("the task was interrupted", List.of());
        } catch (OutOfMemoryError e) {
            worker.close();
            return new Reply.Refused(
                    "ran out of its %d MB of memory. Each of its cores needs up to %d MB for this link."
                            .formatted(Runtime.getRuntime().maxMemory() >> 20, (remote.simulatorBytes() >> 20) + 1),
                    "Give it more, as in --spark-conf spark.executor.memory=8g.");
        } catch (RuntimeException | Error e) {
            worker.close();
            List<Stage<?>> stages = codec.read(remote.measurement()).stages();
            return new Reply.Thrown(PluginFault.explain(e, stages), List.of(e.getStackTrace()));
        }
    }

    /** Runs the task in growing numbers of whole batches, so that at least one batch is done however slow it is. */
    private static TaskResult runWithTimeLimit(Simulator simulator, RemoteTask remote, BooleanSupplier abandoned) {
        Task task = remote.task();
        long batches = 1;
        TaskResult last = simulator.run(piece(task, 0, 0, simulator.blocksPerBatch()), abandoned);
        TaskResult total = last;
        while (total.tally().blocks() < task.blocks()
                && total.tally().blockErrors() < task.errorBudget()
                && total.seconds() < remote.maxSeconds()
                && !abandoned.getAsBoolean()) {
            double growth = Math.min(MAX_GROWTH, (remote.maxSeconds() - total.seconds()) / last.seconds());
            batches = (long) Math.ceil(batches * growth);
            Task next = piece(
                    task, total.tally().blocks(), total.tally().blockErrors(), batches * simulator.blocksPerBatch());
            last = simulator.run(next, abandoned);
            total = total.plus(last, total.seconds() + last.seconds());
        }
        return total;
    }

    private static Task piece(Task whole, long blocksDone, long errorsDone, long maxBlocks) {
        return new Task(
                whole.firstBlock() + blocksDone,
                Math.min(maxBlocks, whole.blocks() - blocksDone),
                whole.errorBudget() - errorsDone,
                whole.noiseVariance());
    }
}
