package org.smradio.host.loopback.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.LaneRandom;
import org.smradio.dsp.Rows;
import org.smradio.dsp.Runs;

/**
 * A channel that is known only at a waveform's probes, as taps on the waveform's samples. For tones they are the
 * least-squares fit, over the prefix and a margin on each side; so some rays come early.
 */
final class FittedResponse implements Channel.Multipath {
    // The tones leave the taps open outside their band. These weights choose small ones, inside the prefix.
    private static final double RIDGE_INSIDE = 1e-7;
    private static final double RIDGE_OUTSIDE = 1e-5;

    private final Channel.Response channel;
    private final ComplexBatch response;
    private final List<Ray> rays;

    /** {@code [tap][probe]}. */
    private final ComplexTable weights;

    FittedResponse(Channel.Response channel, ChannelContext context, long seed) {
        this.channel = channel;
        List<Probe> probes = context.probes();
        Numerology numerology = context.numerology();
        response = new ComplexBatch(
                probes.size(), context.antennas().rx(), context.antennas().tx());
        double[] turnsPerSample = probes.stream()
                .mapToDouble(probe -> probe instanceof Probe.Tone tone ? tone.hz() / numerology.sampleRate() : 0)
                .toArray();
        int[] delays;
        if (Arrays.stream(turnsPerSample).distinct().count() > 1) {
            delays = IntStream.rangeClosed(-margin(numerology), numerology.prefix() + margin(numerology))
                    .toArray();
            channel.draw(new LaneRandom(seed, "channel"), response);
            weights = fit(turnsPerSample, delays, bulkDelay(turnsPerSample, numerology), numerology.prefix());
        } else {
            List<Integer> probed = probes.stream()
                    .map(probe -> probe instanceof Probe.Tap tap ? tap.delay() : 0)
                    .toList();
            delays = probed.stream()
                    .mapToInt(Integer::intValue)
                    .distinct()
                    .sorted()
                    .toArray();
            weights = new ComplexTable(
                    delays.length,
                    probed.size(),
                    (tap, probe) -> probe == probed.indexOf(delays[tap]) ? Complex.ONE : Complex.ZERO);
        }
        rays = Arrays.stream(delays)
                .mapToObj(delay -> new Ray(delay / numerology.sampleRate(), 0))
                .toList();
    }

    /** In samples of the waveform. */
    static int margin(Numerology numerology) {
        return 8 + numerology.prefix() / 4;
    }

    /** The delay to take out: none if the echoes' mean lies early in the prefix, as a receiver's timing would put it. */
    private double bulkDelay(double[] turnsPerSample, Numerology numerology) {
        double spacing = turnsPerSample[1] - turnsPerSample[0];
        float[] re = response.re();
        float[] im = response.im();
        int stride = response.stride();
        Complex turn = Complex.ZERO;
        for (int probe = 1; probe < turnsPerSample.length; probe++) {
            if (Math.abs(turnsPerSample[probe] - turnsPerSample[probe - 1] - spacing) < 1e-9) {
                int at = response.offset(probe);
                turn = turn.plus(new Complex(
                        Runs.dot(re, at, re, at - stride, stride) + Runs.dot(im, at, im, at - stride, stride),
                        Runs.dot(im, at, re, at - stride, stride) - Runs.dot(re, at, im, at - stride, stride)));
            }
        }
        double mean = spacing == 0 ? 0 : -turn.phase() / (2 * Math.PI * spacing);
        return mean > -1 && mean <= numerology.prefix() / 2.0 ? 0 : mean - numerology.prefix() / 4.0;
    }

    /** (AᴴA + R)⁻¹Aᴴ, where A takes taps to tones. */
    private static ComplexTable fit(double[] turnsPerSample, int[] delays, double bulkDelay, int prefix) {
        ZMatrixRMaj adjoint = new ZMatrixRMaj(delays.length, turnsPerSample.length);
        for (int tap = 0; tap < delays.length; tap++) {
            for (int tone = 0; tone < turnsPerSample.length; tone++) {
                double angle = 2 * Math.PI * turnsPerSample[tone] * (delays[tap] + bulkDelay);
                adjoint.set(tap, tone, Math.cos(angle), Math.sin(angle));
            }
        }
        ZMatrixRMaj gram = new ZMatrixRMaj(delays.length, delays.length);
        CommonOps_ZDRM.multTransB(adjoint, adjoint, gram);
        for (int tap = 0; tap < delays.length; tap++) {
            double ridge = delays[tap] >= 0 && delays[tap] <= prefix ? RIDGE_INSIDE : RIDGE_OUTSIDE;
            gram.setReal(tap, tap, gram.getReal(tap, tap) * (1 + ridge));
        }
        ZMatrixRMaj solved = new ZMatrixRMaj(delays.length, turnsPerSample.length);
        CommonOps_ZDRM.solve(gram, adjoint, solved);
        return new ComplexTable(
                delays.length,
                turnsPerSample.length,
                (tap, tone) -> new Complex(solved.getReal(tap, tone), solved.getImag(tap, tone)));
    }

    @Override
    public List<Ray> rays() {
        return rays;
    }

    @Override
    public Coherence coherence() {
        return channel.coherence();
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        channel.draw(draws, response);
        Rows.combine(weights, response, gains);
    }
}
