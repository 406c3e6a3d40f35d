package org.smradio.host.modem.decode;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Waveform;
import org.smradio.dsp.Whitening;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.experiment.Framing;
import org.smradio.host.modem.find.ReceivedFrame;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.phy.plugin.Stage;

/** Has the estimator turn a frame's responses into what the waveform needs, with the same noise on every antenna. */
final class ChannelReader {
    /** Against an antenna's power, which is about 1. It keeps whitening and receivers within single precision. */
    private static final float LEAST_VARIANCE = 1e-7f;

    private final String name;
    private final Estimator estimator;
    private final ChannelEstimate estimate;

    /** The waveform's probe for each of the estimator's. */
    private final int[] probes;

    private final ComplexBatch measured;
    private final ComplexBatch gains;
    private final float[] variances;
    private final Whitening whitening;
    private final ComplexBatch scales;

    ChannelReader(AirFormat format, Settings frame, Waveform waveform, Stage<EstimatorPlugin> stage) {
        Antennas antennas = format.antennas();
        name = stage.installed().name();
        estimator = stage.plugin().create(Framing.estimatorContext(frame, antennas, waveform, false), stage.settings());
        estimate = waveform.estimate();
        probes = IntStream.range(0, estimate.probes().size())
                .filter(probe -> Framing.isModelled(
                        estimate.probes().get(probe), format.slot().taps()))
                .toArray();
        measured = new ComplexBatch(format.slot().tones(), antennas.rx(), antennas.tx());
        gains = new ComplexBatch(probes.length, antennas.rx(), antennas.tx());
        variances = new float[antennas.rx() * LANES];
        whitening = new Whitening(antennas.rx());
        scales = new ComplexBatch(1, antennas.rx());
    }

    /** Fills the waveform's estimate, alike in every lane. */
    void read(ReceivedFrame frame) {
        Samples responses = frame.responses();
        for (int pair = 0; pair < responses.channels(); pair++) {
            spread(responses.re(pair), measured.re(), pair);
            spread(responses.im(pair), measured.im(), pair);
        }
        Arrays.fill(variances, 0);
        estimator.estimate(measured, gains, variances);
        check();
        for (int at = 0; at < variances.length; at++) {
            variances[at] = Math.max(LEAST_VARIANCE, (float) (variances[at] / frame.noiseGain()));
        }
        whitening.set(variances, estimate.noiseVariance());
        Arrays.fill(scales.re(), 1);
        whitening.apply(scales);
        whitening.apply(gains);
        for (int probe = 0; probe < probes.length; probe++) {
            estimate.gains().copyFrom(gains, probe, probes[probe], 1);
        }
    }

    /** {@code [rx][lane]}: what the samples must be multiplied by. */
    float[] scales() {
        return scales.re();
    }

    private void spread(float[] tones, float[] lanes, int pair) {
        for (int tone = 0, at = pair * LANES; tone < tones.length; tone++, at += measured.stride()) {
            Arrays.fill(lanes, at, at + LANES, tones[tone]);
        }
    }

    private void check() {
        for (float variance : variances) {
            if (!(variance > 0 && Float.isFinite(variance))) {
                throw new IllegalStateException("The estimator %s gave the noise variance %s, which must be above 0."
                        .formatted(name, variance));
            }
        }
        if (!Float.isFinite(VectorOperations.energy(gains.re(), gains.im(), 0, gains.re().length))) {
            throw new IllegalStateException("The estimator " + name + " gave a gain that is NaN or infinite.");
        }
    }
}
