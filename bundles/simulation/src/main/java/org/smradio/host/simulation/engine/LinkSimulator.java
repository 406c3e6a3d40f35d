package org.smradio.host.simulation.engine;

import static org.smradio.api.signal.Batches.LANES;

import java.math.BigInteger;
import java.util.function.BooleanSupplier;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Coherence;
import org.smradio.api.view.Observation;
import org.smradio.host.experiment.Chain;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Transmitter;

/** Sends blocks through the whole link, and counts the errors. */
public final class LinkSimulator extends Simulator {
    private final Chain chain;
    private final Traffic traffic;
    private final Position position;
    private final Air air;
    private final ErrorCounter counter;

    /** With {@code allowShortcut} false, it makes every sample even where that provably changes nothing. */
    public LinkSimulator(Measurement.Errors measurement, boolean allowShortcut) {
        chain = measurement.build();
        traffic = Traffic.of(measurement.seed(), chain, clock);
        position = new Position(traffic.parts());
        air = Air.of(measurement.seed(), chain, measurement.frontEnd(), clock, allowShortcut);
        counter = new ErrorCounter(chain.link().alphabet(), traffic);
    }

    @Override
    public int blocksPerBatch() {
        return (LANES - air.lookBehind() - chain.transmitter().waveform().lookAhead()) * traffic.blocksPerFrame();
    }

    @Override
    public int cycle() {
        int draws = chain.channel().cycle();
        int drawsPerFrame = chain.channel().coherence() == Coherence.FRAME ? 1 : traffic.parts();
        int common =
                BigInteger.valueOf(draws).gcd(BigInteger.valueOf(drawsPerFrame)).intValue();
        return Math.multiplyExact(draws / common, traffic.blocksPerFrame());
    }

    @Override
    Tally count(Task task, BooleanSupplier abandoned) {
        int blocksPerFrame = traffic.blocksPerFrame();
        counter.reset();
        while (counter.blocks() < task.blocks() && counter.blockErrors() < task.errorBudget()) {
            clock.startBatch();
            long next = task.firstBlock() + counter.blocks();
            for (int part = 0; part < traffic.parts(); part++) {
                if (abandoned.getAsBoolean()) {
                    return counter.tally();
                }
                traffic.receive(observe(next / blocksPerFrame, part, task.noiseVariance()), part);
            }
            int counted = (int) (next % blocksPerFrame);
            int blocks = (int) Math.min(blocksPerBatch() - counted, task.blocks() - counter.blocks());
            counter.add(air.lookBehind() * blocksPerFrame + counted, blocks, task.errorBudget());
            clock.charge(StageClock.Step.COUNTING);
        }
        return counter.tally();
    }

    /** What the receiver first gets of a batch. The run's frame {@code index} is in the lane {@link #firstLane}. */
    public Observation observe(long index, float noiseVariance) {
        return observe(index, 0, noiseVariance);
    }

    /** The same for any part of a frame that spans several. They come in order. */
    public Observation observe(long index, int part, float noiseVariance) {
        long inLaneZero = index - air.lookBehind();
        ComplexBatch vectors = traffic.send(inLaneZero, part);
        clock.charge(StageClock.Step.PRECODER);
        position.set(inLaneZero, part);
        air.carry(vectors, position, noiseVariance);
        Transmitter transmitter = chain.transmitter();
        return transmitter.precoder().observe(transmitter.waveform().observation());
    }

    public Chain chain() {
        return chain;
    }

    Traffic traffic() {
        return traffic;
    }

    Air air() {
        return air;
    }

    /** The lanes before this one only supply the echoes that reach into it. */
    public int firstLane() {
        return air.lookBehind();
    }
}
