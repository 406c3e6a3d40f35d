package org.smradio.host.simulation.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.smradio.api.BadInputException;
import org.smradio.dsp.simd.Simd;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.engine.Work;

/** Runs orders on an executor, on as many threads as call it. */
public final class OrderRunner {
    private static final double MOST_GROWTH = 4;

    private final Catalog catalog;
    private final Path dataFolder;
    private final IdleSimulators idle = new IdleSimulators();

    public OrderRunner(Catalog catalog, Path dataFolder) {
        this.catalog = catalog;
        this.dataFolder = dataFolder;
    }

    /** The reply must not be used if {@code abandoned} has turned true. */
    public Reply run(Order order, BooleanSupplier abandoned) {
        Measurement measurement;
        try {
            measurement = order.recipe().unpack(catalog, dataFolder);
        } catch (BadInputException e) {
            return new Reply.Refused(e.problem(), e.fix());
        }
        try (Worker worker = new Worker("worker", order.hangSeconds())) {
            Simulator simulator = idle.take(order.recipe()).orElse(null);
            Simulator built = simulator != null ? simulator : worker.callDirectly(() -> Simulator.of(measurement));
            BooleanSupplier watched = worker.notingProgress(abandoned);
            Work work = worker.callDirectly(() -> Double.isInfinite(order.mostSeconds())
                    ? built.run(order.task(), watched)
                    : runByTheClock(built, order, watched));
            idle.put(order, built);
            return new Reply.Done(work, Simd.description());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Reply.Thrown("the task was interrupted", List.of());
        } catch (OutOfMemoryError e) {
            return new Reply.Refused(
                    "ran out of its %d MB of memory. Each of its cores needs up to %d MB for this link."
                            .formatted(Runtime.getRuntime().maxMemory() >> 20, (order.simulatorBytes() >> 20) + 1),
                    "Give it more, as in --spark-conf spark.executor.memory=8g.");
        } catch (RuntimeException | Error e) {
            return new Reply.Thrown(PluginFault.explain(e, measurement.stages()), List.of(e.getStackTrace()));
        }
    }

    /** In growing pieces of whole batches, so that at least one is done however slow it is. */
    private static Work runByTheClock(Simulator simulator, Order order, BooleanSupplier abandoned) {
        Task task = order.task();
        long batches = 1;
        Work last = simulator.run(piece(task, 0, 0, simulator.blocksPerBatch()), abandoned);
        Work total = last;
        while (total.tally().blocks() < task.blocks()
                && total.tally().blockErrors() < task.errorBudget()
                && total.seconds() < order.mostSeconds()
                && !abandoned.getAsBoolean()) {
            double growth = Math.min(MOST_GROWTH, (order.mostSeconds() - total.seconds()) / last.seconds());
            batches = (long) Math.ceil(batches * growth);
            Task next = piece(
                    task, total.tally().blocks(), total.tally().blockErrors(), batches * simulator.blocksPerBatch());
            last = simulator.run(next, abandoned);
            total = total.plus(last, total.seconds() + last.seconds());
        }
        return total;
    }

    private static Task piece(Task whole, long blocksDone, long errorsDone, long mostBlocks) {
        return new Task(
                whole.firstBlock() + blocksDone,
                Math.min(mostBlocks, whole.blocks() - blocksDone),
                whole.errorBudget() - errorsDone,
                whole.noiseVariance());
    }
}
