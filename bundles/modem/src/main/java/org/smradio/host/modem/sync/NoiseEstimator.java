package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.ChipModulator;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.format.WordCode;

/**
 * Measures each antenna's noise and distortion on the header, which is a known signal once its CRC holds.
 *
 * <p>Each slot's tones y are fitted by least squares with y = X·F·g, for the known tones X and an impulse response g of
 * that slot alone. The residual holds all that no linear channel explains, and none of the channel's changes from slot
 * to slot. The frame's silence would miss quantisation noise, and so would the pilots, which repeat their rounding.
 */
final class NoiseEstimator {
    /** Taps on each side of those that the receiver models, for the tails of a delay between two samples. */
    private static final int MARGIN = 4;
    /** Relative to the diagonal. Empty subcarriers make the normal equations singular. */
    private static final double RIDGE = 1e-5;

    private final Layout layout;
    private final int rx;
    private final int body;
    private final int tones;
    private final int slots;
    /** The DFT window starts this far into the prefix, as in {@link ChannelSounder}. */
    private final int early;
    /** The delay of the first fitted tap in that window. */
    private final int firstDelay;

    private final WordCode code;
    private final ChipModulator blocks;
    private final RowDft dft;
    private final ToeplitzSolver solver;
    private final AdcNoise adc;
    private final BurstDetector bursts;

    /** For each antenna, on an occupied tone of {@link ReceivedFrame#waveform}. */
    private final double[] variances;

    private final double[] powers;
    /** {@code [slot·rx + antenna][bin]}: y. */
    private final Samples spectra;
    /** In the same rows: Xᴴy, then its correlation, then g, and at last F·g. A further row for each slot has |X|², then its correlation. */
    private final Samples fits;
    /** {@code [port·rx + antenna][bin]}. */
    private final Samples training;

    NoiseEstimator(AirFormat format, SyncState sync, AdcNoise adc, BurstDetector bursts) {
        this.bursts = bursts;
        this.adc = adc;
        layout = format.layout();
        rx = format.rx();
        body = format.slot().body();
        tones = format.slot().tones();
        slots = layout.wordSlots();
        int margin = Math.min(MARGIN, body / 16);
        early = format.slot().early();
        firstDelay = early - margin;
        code = new WordCode(layout);
        blocks = new ChipModulator(slots, tones, body, sync::dft);
        dft = sync.dft(body);
        solver = new ToeplitzSolver(Math.min(body, format.slot().taps() + 2 * margin));
        spectra = new Samples(slots * rx, body);
        fits = new Samples(spectra.channels() + slots, body);
        training = new Samples(format.ports().count() * rx, body);
        variances = new double[rx];
        powers = new double[rx];
    }

    /**
     * Sets the frame's noise and SNR. The noise is the larger of that on the header and that which the ADC must have added
     * to the payload.
     *
     * @param steps of each antenna's ADC, or 0
     */
    void measure(ReceivedFrame frame, double[] steps) {
        fitHeader(frame);
        measureTrainingPower(frame);
        for (int antenna = 0; antenna < rx; antenna++) {
            double step = steps[antenna];
            double level = frame.level(antenna);
            double unit = frame.varianceUnit(antenna);
            double rounding = adc.rounding(step, level);
            double clipping = adc.clipping(antenna, layout.contentEnd(frame.header()), level);
            double known = Math.max(rounding, Math.max(NoiseFloorEstimator.LEAST_NOISE, variances[antenna]) * unit);
            double silence = frame.noiseInSilence(antenna);
            double clipped = clipping > 0 ? clipping + Math.max(rounding, silence) : 0;
            double signal = AdcNoise.isCoarse(step, level, silence)
                    ? adc.coarseSignal(step, level, silence)
                    : powers[antenna] * unit - known;
            frame.setPowers(antenna, signal, Math.max(known, clipped), rounding);
        }
    }

    private void fitHeader(ReceivedFrame frame) {
        Samples known = blocks.toBins(code.encode(frame.header().bytes(), 0, WordCode.BYTES, 0));
        for (int row = 0; row < spectra.channels(); row++) {
            copy(frame.waveform(), row % rx, layout.wordSlot(0, row / rx) - early, spectra, row);
        }
        dft.forward(spectra, spectra.channels());
        for (int slot = 0; slot < slots; slot++) {
            for (int row = slot * rx; row < (slot + 1) * rx; row++) {
                correlate(spectra, row, known, slot, row);
            }
            correlate(known, slot, known, slot, spectra.channels() + slot);
        }
        dft.inverse(fits, fits.channels());
        // Slots that a burst has hit are left out, unless it has hit all.
        boolean allHit = true;
        for (int slot = 0; slot < slots; slot++) {
            allHit &= isHit(slot);
        }
        double degreesOfFreedom = 0;
        for (int slot = 0; slot < slots; slot++) {
            degreesOfFreedom += allHit || !isHit(slot) ? tones - solve(slot) : 0;
        }
        dft.forward(fits, spectra.channels());
        Arrays.fill(variances, 0);
        for (int slot = 0; slot < slots; slot++) {
            for (int antenna = 0; antenna < rx && (allHit || !isHit(slot)); antenna++) {
                variances[antenna] += residual(slot * rx + antenna, known) / Math.max(1, degreesOfFreedom);
            }
        }
    }

    private boolean isHit(int slot) {
        return bursts.varianceAt(layout.wordSlot(0, slot) - early, body) > 0;
    }

    /**
     * Writes the mean power of a tone of the training, with its noise, for each antenna. The pilots' mean would not do: it
     * shrinks under Doppler, and keeps an unknown share of the distortion.
     */
    private void measureTrainingPower(ReceivedFrame frame) {
        for (int row = 0; row < training.channels(); row++) {
            copy(frame.waveform(), row % rx, layout.training(0, row / rx) - early, training, row);
        }
        dft.forward(training, training.channels());
        Arrays.fill(powers, 0);
        int below = tones / 2;
        for (int row = 0; row < training.channels(); row++) {
            float[] re = training.re(row);
            float[] im = training.im(row);
            double energy = Statistics.power(re, im, 0, tones - below) * (tones - below)
                    + Statistics.power(re, im, body - below, below) * below;
            powers[row % rx] += energy * rx / (tones * training.channels());
        }
    }

    private void copy(Samples source, int channel, int from, Samples rows, int row) {
        System.arraycopy(source.re(channel), from, rows.re(row), 0, body);
        System.arraycopy(source.im(channel), from, rows.im(row), 0, body);
    }

    private void correlate(Samples rows, int row, Samples known, int slot, int into) {
        RowDft.clear(fits, into);
        VectorOperations.addProducts(
                rows.re(row), rows.im(row), known.re(slot), known.im(slot), fits.re(into), fits.im(into), body);
    }

    /**
     * Solves for a slot's impulse responses. Returns the degrees of freedom of the fit, the trace of its hat matrix.
     */
    private double solve(int slot) {
        int known = spectra.channels() + slot;
        double ridge = RIDGE * fits.re(known)[0];
        solver.factor(fits.re(known), fits.im(known), ridge);
        for (int row = slot * rx; row < (slot + 1) * rx; row++) {
            solver.solve(fits.re(row), fits.im(row), firstDelay);
        }
        return solver.size() - ridge * solver.traceOfInverse();
    }

    private double residual(int row, Samples known) {
        float[] knownRe = known.re(row / rx);
        float[] knownIm = known.im(row / rx);
        float[] receivedRe = spectra.re(row);
        float[] receivedIm = spectra.im(row);
        float[] re = fits.re(row);
        float[] im = fits.im(row);

        // The unitary DFT of g is the frequency response over √N.
        float scale = (float) Math.sqrt(body);
        double sum = 0;
        for (int tone = 0; tone < tones; tone++) {
            int bin = RowDft.bin(tone, tones, body);
            float errorRe = receivedRe[bin] - scale * (knownRe[bin] * re[bin] - knownIm[bin] * im[bin]);
            float errorIm = receivedIm[bin] - scale * (knownRe[bin] * im[bin] + knownIm[bin] * re[bin]);
            sum += errorRe * errorRe + errorIm * errorIm;
        }
        return sum;
    }
}
