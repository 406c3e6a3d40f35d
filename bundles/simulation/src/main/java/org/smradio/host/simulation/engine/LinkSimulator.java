package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.Chain;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Transmitter;

/** Sends blocks through the whole link, and counts the errors. */
public final class LinkSimulator extends Simulator {
    private final Chain chain;
    private final int blocksPerLane;
    private final Source source;
    private final Air air;
    private final LabelBatch decided;
    private final ErrorCounter counter;

    /** With {@code allowShortcut} false, it makes every sample even where that provably changes nothing. */
    public LinkSimulator(Measurement.Errors measurement, boolean allowShortcut) {
        chain = measurement.build();
        blocksPerLane = chain.transmitter().precoder().blocks();
        source =
                new Source(measurement.seed(), chain.transmitter(), chain.link().antennas());
        air = Air.of(measurement.seed(), chain, clock, allowShortcut);
        decided = chain.link().newLabels();
        counter = new ErrorCounter(chain.link(), blocksPerLane);
    }

    @Override
    public int blocksPerBatch() {
        return (LANES - air.lookBehind() - chain.transmitter().waveform().lookAhead()) * blocksPerLane;
    }

    @Override
    public int cycle() {
        return chain.channel().cycle() * blocksPerLane;
    }

    @Override
    Tally count(Task task, BooleanSupplier abandoned) {
        counter.reset();
        while (counter.blocks() < task.blocks()
                && counter.blockErrors() < task.errorBudget()
                && !abandoned.getAsBoolean()) {
            clock.startBatch();
            long next = task.firstBlock() + counter.blocks();
            chain.receiver().detect(observe(next / blocksPerLane, task.noiseVariance()), decided);
            clock.charge(StageClock.Step.RECEIVER);
            int counted = (int) (next % blocksPerLane);
            int blocks = (int) Math.min(blocksPerBatch() - counted, task.blocks() - counter.blocks());
            counter.add(
                    source.labels(), decided, air.lookBehind() * blocksPerLane + counted, blocks, task.errorBudget());
            clock.charge(StageClock.Step.COUNTING);
        }
        return counter.tally();
    }

    /** What the receiver gets for a batch. The run's lane {@code index} is in the lane {@link #firstLane}. */
    public Observation observe(long index, float noiseVariance) {
        long inLaneZero = index - air.lookBehind();
        ComplexBatch vectors = source.vectors(inLaneZero);
        clock.charge(StageClock.Step.PRECODER);
        Transmitter transmitter = chain.transmitter();
        Arrays.fill(transmitter.waveform().estimate().noiseVariance(), noiseVariance);
        air.carry(vectors, inLaneZero, noiseVariance);
        return transmitter.precoder().observe(transmitter.waveform().observation());
    }

    /** The lanes before this one only supply the echoes that reach into it. */
    public int firstLane() {
        return air.lookBehind();
    }
}
