package org.smradio.testkit;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.RxChain;

/** Runs an estimator: noisy pilots over a flat channel in; gains and noise variances out. */
final class EstimatorFixture implements Fixture {
    private static final double MAX_ERROR = 0.01;

    private final Estimator estimator;
    private final Training training;
    private final List<Probe> probes;
    private final ComplexBatch truth;
    private final ComplexBatch measured;
    private final ComplexBatch gains;
    private final float[] variances;

    EstimatorFixture(RxChain chain) {
        estimator = chain.estimator();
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
            run(0, power, power * 1e-5f);
            double error = error();
            Violation.unless(
                    error <= MAX_ERROR,
                    "misses a clean channel of power " + Violation.number(power) + ": the error has "
                            + Violation.number(error) + " of the channel's energy",
                    "Write the response at each of context.probes(), at the level of the measured values. A radio's"
                            + " level is arbitrary, so assume none.");
        }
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
