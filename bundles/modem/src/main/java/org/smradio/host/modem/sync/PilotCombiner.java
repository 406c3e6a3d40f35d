package org.smradio.host.modem.sync;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Training;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.dsp.tracking.ToneInterpolator;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.interference.SilenceFit;
import org.smradio.host.phy.config.SlotShape;

/**
 * Lowers the noise of the training's response T with the pilots of version 2.
 *
 * <p>The pilots are averaged for as long as the channel holds still, and interpolated to the training's tones, which
 * gives Q. At each delay the result is Q + a·(T − Q). Within the receiver's taps, a is the weight of least variance.
 * Further out Q is empty, and a lowers the noise of T to the same level, so that the noise stays white. Where T − Q stands
 * out of the noise, as for a path that is too late for the pilots, a is 1.
 */
final class PilotCombiner {
    /** Delays beyond each end of the taps that the interpolation passes, in units of the band's resolution. */
    private static final double MARGIN = 1.5;

    /** In a still channel, the pilots' linear trend has the power of its noise, to within this and four deviations. */
    private static final double STILL = 1.1;

    /** A training with this many times the noise of the silence has met a burst. */
    private static final double HIT = 3;

    private final int rx;
    private final int tones;
    private final int rows;

    /** The training's tones from one of a pilot's to the next. */
    private final int stride;

    private final PilotSpectra pilots;
    private final ToneInterpolator interpolator;

    /** {@code [tone][row / 16]}, with row mod 16 in the lanes. */
    private final ComplexBatch sparse;

    private final ComplexBatch dense;

    /** One row, laid out as a pilot. */
    private final Samples sum;

    /** {@code [port·rx + antenna][tone, or delay]}: T − Q. */
    private final Samples residual;

    private final RowDft dft;

    /** By delay: the noise of Q from one pilot, over that of the training. */
    private final double[] interpolatedNoise;

    private final double[] evidence;
    private final double[] scratch;
    private final float[] weights;

    /** By row: the noise of T. */
    private final double[] trainingNoise;

    private final int[] used;
    private final float[] product = new float[2];

    PilotCombiner(AirFormat format, PilotSpectra pilots) {
        this.pilots = pilots;
        SlotShape slot = format.slot();
        rx = format.rx();
        tones = slot.tones();
        rows = format.ports().count() * rx;
        stride = slot.body() / slot.pilot().body();
        // In these units a tone of the training is 1 Hz, and its body 1 s.
        double margin = MARGIN / tones;
        Training grid = new Training(
                IntStream.range(0, pilots.tones())
                        .mapToObj(i -> (double) toneOf(i))
                        .toList(),
                1,
                1,
                -margin,
                (slot.taps() - 1.0) / slot.body() + margin);
        interpolator = new ToneInterpolator(
                grid, IntStream.range(0, tones).asDoubleStream().toArray());
        sparse = new ComplexBatch(pilots.tones(), (rows - 1) / LANES + 1);
        dense = new ComplexBatch(tones, sparse.rows());
        sum = new Samples(1, pilots.values().capacity());
        residual = new Samples(rows, tones);
        dft = new RowDft(tones);
        evidence = new double[tones];
        scratch = new double[tones];
        weights = new float[tones];
        trainingNoise = new double[rows];
        used = new int[pilots.values().channels()];
        interpolatedNoise = new double[tones];
        tabulateNoise();
    }

    private void tabulateNoise() {
        sparse.re()[sparse.offset(pilots.tones() / 2)] = 1;
        interpolator.interpolate(sparse, dense);
        addInterpolated(residual, 0, 1);
        dft.inverse(residual, 1);
        Statistics.powerProfile(residual, interpolatedNoise);
        Arrays.setAll(interpolatedNoise, delay -> interpolatedNoise[delay] * tones / stride);
    }

    /**
     * Improves responses in place.
     *
     * @param responses {@code [port·rx + antenna][tone]}, from the training
     * @param noiseGains written for each antenna: the result's noise variance over that of the silence
     */
    void combine(ReceivedFrame frame, Samples responses, double[] noiseGains) {
        Arrays.fill(noiseGains, 1);
        int count = alignUsablePilots(frame, responses);
        if (count == 0) {
            return;
        }
        boolean moves = false;
        while (count > 1 && hasTrend(count)) {
            count = (count + 1) / 2;
            moves = count == 1;
        }
        interpolateMean(count);
        residual.copyFrom(responses, 0, 0, tones);
        for (int row = 0; row < rows; row++) {
            addInterpolated(residual, row, -1 / PilotSpectra.weight(frame, row % rx));
        }
        dft.inverse(residual, rows);
        Arrays.fill(evidence, 0);
        for (int row = 0; row < rows; row++) {
            weighEvidence(row, frame.trainingNoise(row % rx), count);
        }
        Arrays.fill(noiseGains, 0);
        for (int row = 0; row < rows; row++) {
            double excess = trainingNoise[row] / frame.trainingNoise(row % rx);
            double gain =
                    moves && excess == 1 ? shrink(row, Double.POSITIVE_INFINITY) : shrink(row, 1 / (count * excess));
            noiseGains[row % rx] += gain * excess * rx / rows;
        }
        dft.forward(residual, rows);
        for (int row = 0; row < rows; row++) {
            VectorOperations.addScaled(
                    residual.re(row), residual.im(row), 0, -1, 0, responses.re(row), responses.im(row), 0, tones);
        }
    }

    /** Gives each pilot the training's common phase, and returns how many there are in {@link #used}. */
    private int alignUsablePilots(ReceivedFrame frame, Samples responses) {
        int read = pilots.read(frame);
        RowDft.clear(sum, 0);
        for (int row = 0; row < rows; row++) {
            float weight = PilotSpectra.weight(frame, row % rx);
            for (int i = 0; i < pilots.tones(); i++) {
                int tone = Math.max(0, Math.min(tones - 1, toneOf(i)));
                sum.re(0)[row * pilots.tones() + i] = weight * responses.re(row)[tone];
                sum.im(0)[row * pilots.tones() + i] = weight * responses.im(row)[tone];
            }
        }
        int count = 0;
        for (int pilot = 0; pilot < read; pilot++) {
            float[] re = pilots.values().re(pilot);
            float[] im = pilots.values().im(pilot);
            VectorOperations.correlate(sum.re(0), sum.im(0), 0, re, im, 0, re.length, product);
            double size = Math.hypot(product[0], product[1]);
            if (pilots.isUsable(pilot) && size > 0) {
                rotate(re, im, (float) (product[0] / size), (float) (product[1] / size));
                used[count++] = pilot;
            }
        }
        return count;
    }

    private static void rotate(float[] re, float[] im, float cos, float sin) {
        for (int i = 0; i < re.length; i++) {
            float turned = re[i] * cos - im[i] * sin;
            im[i] = re[i] * sin + im[i] * cos;
            re[i] = turned;
        }
    }

    private boolean hasTrend(int count) {
        double middle = 0;
        for (int i = 0; i < count; i++) {
            middle += pilots.place(used[i]) / count;
        }
        RowDft.clear(sum, 0);
        double noise = 0;
        for (int i = 0; i < count; i++) {
            double lever = (pilots.place(used[i]) - middle) / middle;
            add(used[i], lever);
            noise += lever * lever;
        }
        double power = Statistics.power(sum.re(0), sum.im(0), 0, sum.capacity());
        return power > noise * (STILL + 4 / Math.sqrt(sum.capacity()));
    }

    private void interpolateMean(int count) {
        RowDft.clear(sum, 0);
        for (int i = 0; i < count; i++) {
            add(used[i], 1.0 / count);
        }
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < pilots.tones(); i++) {
                sparse.re()[sparse.offset(i) + row] = sum.re(0)[row * pilots.tones() + i];
                sparse.im()[sparse.offset(i) + row] = sum.im(0)[row * pilots.tones() + i];
            }
        }
        interpolator.interpolate(sparse, dense);
    }

    private void add(int pilot, double gain) {
        Samples values = pilots.values();
        VectorOperations.addScaled(
                values.re(pilot), values.im(pilot), 0, (float) gain, 0, sum.re(0), sum.im(0), 0, sum.capacity());
    }

    private void addInterpolated(Samples to, int row, float gain) {
        for (int tone = 0, at = row; tone < tones; tone++, at += dense.stride()) {
            to.re(row)[tone] += gain * dense.re()[at];
            to.im(row)[tone] += gain * dense.im()[at];
        }
    }

    /** Finds a row's {@link #trainingNoise}, and adds its residual over that noise to the {@link #evidence}. */
    private void weighEvidence(int row, double noise, int count) {
        float[] re = residual.re(row);
        float[] im = residual.im(row);
        double mean = Statistics.power(re, im, 0, tones);
        trainingNoise[row] = noise;
        if (mean > HIT * noise) {
            for (int delay = 0; delay < tones; delay++) {
                scratch[delay] = re[delay] * re[delay] + im[delay] * im[delay];
            }
            // Paths leave the median alone, but for their side lobes.
            double floor = Statistics.median(scratch, tones) / Math.log(2);
            trainingNoise[row] = floor > HIT * (noise + 2 * mean / tones) ? floor : noise;
        }
        for (int delay = 0; delay < tones; delay++) {
            evidence[delay] += (re[delay] * re[delay] + im[delay] * im[delay])
                    / (trainingNoise[row] + noise * interpolatedNoise[delay] / count);
        }
    }

    /**
     * Multiplies a row of the residual by 1 − a, and returns the result's noise over the training's.
     *
     * @param pilotNoise of the pilots' mean, over the training's; infinite to keep the training as it is
     */
    private double shrink(int row, double pilotNoise) {
        if (Double.isInfinite(pilotNoise)) {
            RowDft.clear(residual, row);
            return 1;
        }
        double gain = stride * pilotNoise / (1 + stride * pilotNoise);
        double significant = SilenceFit.threshold(rows);
        for (int delay = 0; delay < tones; delay++) {
            // The larger root of a² + (1 − a)²·q = gain.
            double q = interpolatedNoise[delay] * pilotNoise;
            double a = (q + Math.sqrt(Math.max(0, gain * (1 + q) - q))) / (1 + q);
            weights[delay] = evidence[delay] > significant ? 0 : (float) (1 - a);
        }
        for (int delay = 0; delay < tones; delay++) {
            residual.re(row)[delay] *= weights[delay];
            residual.im(row)[delay] *= weights[delay];
        }
        return gain;
    }

    /** The training's tone on which a tone of the pilots lies. The outermost may lie just beyond them. */
    private int toneOf(int pilotTone) {
        return (pilotTone - pilots.tones() / 2) * stride + tones / 2;
    }
}
