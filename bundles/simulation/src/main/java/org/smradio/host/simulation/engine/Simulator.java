package org.smradio.host.simulation.engine;

import java.util.function.BooleanSupplier;
import org.smradio.api.stage.Channel;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.phy.StageClock;

/** One thread's copy of a link, with all its buffers. */
public abstract sealed class Simulator
        permits DecoderSimulator, DetectorSimulator, LinkSimulator, PaprSimulator, SpectrumSimulator {
    final StageClock clock;

    Simulator() {
        this(new StageClock());
    }

    Simulator(StageClock clock) {
        this.clock = clock;
    }

    public static Simulator of(Measurement measurement) {
        if (measurement instanceof Measurement.Spectrum spectrum) {
            return new SpectrumSimulator(spectrum);
        }
        if (measurement instanceof Measurement.DecoderExit decoder) {
            return new DecoderSimulator(decoder);
        }
        if (measurement instanceof Measurement.Errors errors) {
            return new LinkSimulator(errors, true);
        }
        return measurement instanceof Measurement.Simulated simulated
                ? new DetectorSimulator(simulated)
                : new PaprSimulator((Measurement.Papr) measurement);
    }

    /** Runs a task. The result is incomplete if {@code abandoned}, which it asks before each batch, turns true. */
    public TaskResult run(Task task, BooleanSupplier abandoned) {
        long start = System.nanoTime();
        Tally tally = count(task, abandoned);
        return new TaskResult(tally, (System.nanoTime() - start) / 1e9, clock.drain());
    }

    abstract Tally count(Task task, BooleanSupplier abandoned);

    /** Blocks that one batch adds. */
    public abstract int blocksPerBatch();

    /** Blocks that are best run together: those of one batch, or of the batches that share a call to a bulk stage. */
    int blocksPerCall() {
        return blocksPerBatch();
    }

    /** The channel's {@link Channel#cycle}. */
    public int cycle() {
        return 1;
    }
}
