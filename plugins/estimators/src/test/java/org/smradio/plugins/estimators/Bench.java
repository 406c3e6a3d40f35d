package org.smradio.plugins.estimators;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;
import org.smradio.dsp.Rows;

/** Feeds an estimator with Rayleigh echoes and noise, and keeps the truth. */
final class Bench {
    static final double SPACING_HZ = 15_000;
    static final double RATE = 512 * SPACING_HZ;

    /** 3GPP TS 36.104, annex B.2. */
    static final List<Echo> EVA = paths(
            new double[] {0, 30, 150, 310, 370, 710, 1090, 1730, 2510},
            new double[] {0, -1.5, -1.4, -3.6, -0.6, -9.1, -7, -12, -16.9});

    record Echo(double seconds, double power) {}

    final EstimatorContext context;
    final Estimator estimator;
    final ComplexBatch measured;
    final ComplexBatch truth;
    final ComplexBatch gains;
    final float[] variances;
    private final Random random = new Random(1);

    Bench(EstimatorPlugin plugin, EstimatorContext context) {
        this.context = context;
        estimator = plugin.create(context, Settings.NONE);
        Training training = context.training();
        measured = ChannelFit.matrices(training.looks() * training.tonesHz().size(), context.antennas());
        truth = ChannelFit.matrices(context.probes().size(), context.antennas());
        gains = truth.newLike();
        variances = new float[context.antennas().rx() * LANES];
    }

    /** With powers that add up to 1. */
    static List<Echo> paths(double[] delaysNs, double[] powersDb) {
        double total = Arrays.stream(powersDb).map(db -> Math.pow(10, db / 10)).sum();
        return IntStream.range(0, delaysNs.length)
                .mapToObj(i -> new Echo(delaysNs[i] * 1e-9, Math.pow(10, powersDb[i] / 10) / total))
                .toList();
    }

    /** 2×4 with a prefix of 40 samples in 512, trained on every {@code step}th subcarrier. */
    static EstimatorContext tones(int subcarriers, int step, int looks) {
        List<Probe> probes = IntStream.range(0, subcarriers)
                .<Probe>mapToObj(k -> new Probe.Tone((k - subcarriers / 2) * SPACING_HZ, 0))
                .toList();
        List<Double> tones = IntStream.iterate(0, k -> k < subcarriers, k -> k + step)
                .mapToObj(k -> ((Probe.Tone) probes.get(k)).hz())
                .toList();
        Training training = new Training(tones, looks, 1, -2 / RATE, 40 / RATE);
        return new EstimatorContext(
                new Antennas(2, 4), new Numerology(subcarriers, 40, 512, RATE), probes, training, false);
    }

    /** 2×4 with each tap probed twice, trained on the middle {@code used} of {@code bins} bins. */
    static EstimatorContext taps(int taps, int bins, int used, int looks) {
        List<Probe> probes = IntStream.range(0, 2 * taps)
                .<Probe>mapToObj(i -> new Probe.Tap(i % taps, i < taps ? 0 : 1))
                .toList();
        List<Double> tones = IntStream.range(-used / 2, used - used / 2)
                .mapToObj(bin -> bin * RATE / bins)
                .toList();
        Training training = new Training(tones, looks, 1, -2 / RATE, (taps - 1) / RATE);
        return new EstimatorContext(
                new Antennas(2, 4), new Numerology(64, 0, 64, taps - 1, RATE), probes, training, false);
    }

    /** Draws a channel, and measures it with noise of one sample's variance for each receive antenna. */
    void draw(List<Echo> paths, double... noise) {
        ComplexBatch rays = ChannelFit.matrices(paths.size(), context.antennas());
        for (int at = 0; at < rays.re().length; at++) {
            addNoise(rays, at, paths.get(at / rays.stride()).power());
        }
        List<Double> tones = context.training().tonesHz();
        Rows.combine(
                new ComplexTable(
                        measured.count(),
                        paths.size(),
                        (k, ray) -> response(paths.get(ray), tones.get(k % tones.size()))),
                rays,
                measured);
        Rows.combine(
                new ComplexTable(
                        truth.count(),
                        paths.size(),
                        (probe, ray) ->
                                response(paths.get(ray), context.probes().get(probe))),
                rays,
                truth);
        for (int at = 0; at < measured.re().length; at++) {
            addNoise(
                    measured,
                    at,
                    noise[antenna(at) % noise.length] * context.training().noiseGain());
        }
    }

    /** The receive antenna of a place in any of the batches. */
    int antenna(int at) {
        return at / LANES / measured.columns() % measured.rows();
    }

    private static Complex response(Echo echo, double hz) {
        return Complex.polar(1, -2 * Math.PI * hz * echo.seconds());
    }

    private static Complex response(Echo echo, Probe probe) {
        if (probe instanceof Probe.Tap tap) {
            return Math.round(echo.seconds() * RATE) == tap.delay() ? Complex.ONE : Complex.ZERO;
        }
        return response(echo, ((Probe.Tone) probe).hz());
    }

    private void addNoise(ComplexBatch batch, int at, double variance) {
        double deviation = Math.sqrt(variance / 2);
        batch.set(
                at,
                batch.re()[at] + deviation * random.nextGaussian(),
                batch.im()[at] + deviation * random.nextGaussian());
    }

    void estimate() {
        estimator.estimate(measured, gains, variances);
    }

    /** The mean squared error at each probe, over the noise variance, from a few batches. */
    double[] errors(List<Echo> paths, double noise, int batches) {
        double[] errors = new double[truth.count()];
        for (int batch = 0; batch < batches; batch++) {
            draw(paths, noise);
            estimate();
            for (int at = 0; at < truth.re().length; at++) {
                double re = gains.re()[at] - truth.re()[at];
                double im = gains.im()[at] - truth.im()[at];
                errors[at / truth.stride()] += (re * re + im * im) / noise / batches / truth.stride();
            }
        }
        return errors;
    }

    static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
