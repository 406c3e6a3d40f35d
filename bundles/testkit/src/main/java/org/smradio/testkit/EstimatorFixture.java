package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.smradio.api.pilots.ChannelTracker;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.RxChain;

/** Runs an estimator: noisy pilots over a flat channel in; gains and noise variances out. */
final class EstimatorFixture implements Fixture {
    private static final double MAX_ERROR = 0.01;

    private static final float CLEAN = 1e-5f;

    /** In seconds. The channel is asked for at 0, where their mean would be 20 % too high. */
    private static final double[] PILOT_TIMES = {-0.4, -0.1, 0.2, 0.5, 0.8};

    private final Estimator estimator;
    private final Antennas antennas;
    private final Training training;
    private final List<Probe> probes;
    private final ComplexBatch truth;
    private final ComplexBatch measured;
    private final ComplexBatch gains;
    private final float[] variances;

    EstimatorFixture(RxChain chain) {
        estimator = chain.estimator();
        antennas = chain.modulator().antennas();
        training = chain.training();
        ChannelEstimate estimate = chain.modulator().waveform().estimate();
        probes = estimate.probes();
        gains = estimate.gains().newLike();
        truth = new ComplexBatch(1, gains.rows(), gains.columns());
        measured = new ComplexBatch(training.looks() * training.tonesHz().size(), gains.rows(), gains.columns());
        variances = new float[gains.rows() * LANES];
    }

    @Override
    public Object stage() {
        return estimator;
    }

    @Override
    public List<Values> run(long first) {
        return run(first, 1, 0.1f);
    }

    private List<Values> run(long first, float power, float noiseVariance) {
        LaneRandom random = Inputs.from(first);
        Inputs.gaussian(random, truth, power);
        for (int tone = 0; tone < measured.count(); tone++) {
            measured.copyFrom(truth, 0, tone, 1);
        }
        random.addNoise(measured, (float) (noiseVariance * training.noiseGain()));
        Values before = Values.of("the measured training", measured);
        Arrays.fill(variances, estimator.needsNoiseVariance() ? Math.max(noiseVariance, Float.MIN_NORMAL) : Float.NaN);
        estimator.estimate(measured, Values.fillWithNan(gains), variances);
        before.requireUnchanged(Values.of("", measured));
        List<Values> outputs = List.of(
                Values.of("the gains", gains).requireFinite(),
                Values.of("the noise variances", variances).requireFinite());
        for (float variance : variances) {
            Violation.unless(
                    variance > 0,
                    "gives a noise variance of " + variance,
                    "Keep it above 0, also without noise: receivers divide by it.");
        }
        return outputs;
    }

    @Override
    public void checkContract() {
        run(0, 1, 0);
        for (float power : new float[] {1, 1e-6f, 1e6f}) {
            run(0, power, power * CLEAN);
            requireCleanChannel(power);
        }
        track(false);
        track(true);
    }

    private void requireCleanChannel(float power) {
        double error = error();
        Violation.unless(
                error <= MAX_ERROR,
                "misses a clean channel of power " + Violation.number(power) + ": the error has "
                        + Violation.number(error) + " of the channel's energy",
                "Write the response at each of context.probes(), at the level of the measured values. A radio's"
                        + " level is arbitrary, so assume none.");
    }

    /** A tracker must find a channel that changes linearly, in both layouts of a grid. At time t it is 1 + t times the truth. */
    private void track(boolean oneFrame) {
        PilotGrid grid = new PilotGrid(oneFrame, PILOT_TIMES.length, measured.count(), antennas);
        Optional<ChannelTracker> tracker = estimator.tracker(grid);
        if (tracker.isEmpty()) {
            return;
        }
        LaneRandom random = Inputs.from(0);
        Inputs.gaussian(random, truth, 1);
        for (int at = 0; oneFrame && at < truth.stride(); at++) {
            truth.set(at, truth.re()[at - at % LANES], truth.im()[at - at % LANES]);
        }
        grid.setTimes(PILOT_TIMES, PILOT_TIMES.length);
        for (int batch = 0; batch < grid.batches(); batch++) {
            ComplexBatch pilot = grid.batch(batch);
            for (int at = 0; at < pilot.re().length; at++) {
                double gain = 1 + grid.seconds(grid.pilotIn(batch, at % LANES));
                pilot.set(at, gain * truth.re()[at % truth.stride()], gain * truth.im()[at % truth.stride()]);
            }
            random.addNoise(pilot, (float) (CLEAN * training.noiseGain()));
        }
        Arrays.fill(variances, estimator.needsNoiseVariance() ? CLEAN : Float.NaN);
        tracker.get().update(variances);
        tracker.get().channelAt(new double[LANES], Values.fillWithNan(gains), new float[variances.length]);
        Values.of("the tracker's noise variances", variances).requireFinite();
        double error = error();
        Violation.unless(
                error <= MAX_ERROR,
                "has a tracker that misses a clean channel which changes linearly: the error has "
                        + Violation.number(error) + " of its energy",
                "Find each pilot with grid.batchOf and grid.laneOf, and write the channel at each lane's time.");
    }

    /** The normalised MSE. The true channel has all of its power in the first tap, and the same gain at every tone. */
    private double error() {
        double error = 0;
        double energy = 0;
        for (int probe = 0; probe < probes.size(); probe++) {
            int share = probes.get(probe) instanceof Probe.Tap tap && tap.delay() > 0 ? 0 : 1;
            for (int at = 0; at < truth.stride(); at++) {
                Complex expected = new Complex(truth.re()[at], truth.im()[at]).times(share);
                int from = gains.offset(probe) + at;
                error += new Complex(gains.re()[from], gains.im()[from])
                        .minus(expected)
                        .power();
                energy += expected.power();
            }
        }
        return error / energy;
    }
}
