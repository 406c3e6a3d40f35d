package org.smradio.host.simulation.engine;

import java.util.Arrays;
import java.util.Optional;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.Chain;
import org.smradio.host.simulation.faults.Oscillator;
import org.smradio.host.simulation.faults.ReceiveFaults;

/** What happens to a signal at the receive antennas: noise, and what the receiving side learns of the channel. */
final class Reception {
    private final LaneRandom noise;
    private final LaneRandom phaseNoise;
    private final Optional<ReceiveFaults> faults;
    private final float[] knownVariance;
    private final Optional<Learning> learning;
    private final StageClock clock;

    Reception(long seed, Chain chain, Radios radios, Fading fading, StageClock clock) {
        Waveform waveform = chain.transmitter().waveform();
        this.clock = clock;
        noise = new LaneRandom(seed, "noise");
        phaseNoise = new LaneRandom(seed, "phase noise");
        faults = radios.receive();
        knownVariance = waveform.estimate().noiseVariance();
        learning = chain.estimation().map(estimation -> new Learning(seed, estimation, waveform, fading, clock));
    }

    /** Applies any faults of the carrier. They come before the noise. */
    void turn(Optional<Oscillator> oscillator, ComplexBatch samples, Position position) {
        if (oscillator.isPresent()) {
            position.startForBlock(phaseNoise);
            oscillator.get().apply(samples, phaseNoise);
        }
    }

    /** Changes {@code received}, {@code [cell or sample][rx]}, and completes the waveform's estimate. */
    void apply(ComplexBatch received, Position position, float noiseVariance) {
        position.startForBlock(noise);
        noise.addNoise(received, noiseVariance);
        if (faults.isPresent()) {
            faults.get().apply(received);
        }
        clock.charge(StageClock.Step.NOISE);
        if (learning.isPresent()) {
            learning.get().apply(received, position, noiseVariance);
        } else {
            Arrays.fill(knownVariance, noiseVariance);
        }
    }
}
