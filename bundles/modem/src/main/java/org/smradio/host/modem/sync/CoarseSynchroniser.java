package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.ReferenceSignals;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.phy.config.SlotShape;

/** Correlates a detected preamble with the known one, for the integer part of the CFO and the coarse timing. */
final class CoarseSynchroniser {
    /** No header is tried for a candidate whose metric is below this share of the best. */
    private static final double MIN_RELATIVE_METRIC = 0.5;

    private static final int MAX_CANDIDATES = 3;

    /** A preamble of four chips has no two neighbouring tones, so its metrics are all 0. This then ranks small offsets first. */
    private static final double PRIOR = 1e-3;

    private final Layout layout;
    private final SyncState sync;
    private final int rx;
    private final int period;
    private final ComplexTable known;

    /** {@code [slot·rx + antenna][bin]}: each slot's repeats, added up. */
    private final Samples spectra;

    private final Samples delays;
    private final Samples body;
    private final RowDft dft;

    /** The differential spectrum: each bin times the conjugate of the one below. A delay only rotates it. */
    private final double[] stepsRe;

    private final double[] stepsIm;
    private final double[] metrics;
    private final double[] profile;
    private double bestMetric;
    private int tried;
    private long start;
    private double fraction;

    CoarseSynchroniser(AirFormat format, SyncState sync) {
        this.sync = sync;
        layout = format.layout();
        rx = format.rx();
        period = format.slot().body() / SlotShape.REPEATS * format.oversampling();
        known = format.known().preambleTones();
        spectra = new Samples(layout.preambleSlots() * rx, period);
        delays = new Samples(spectra.channels(), period);
        body = new Samples(1, period * SlotShape.REPEATS);
        dft = sync.dft(period);
        stepsRe = new double[period];
        stepsIm = new double[period];
        double wanted = Math.ceil(format.maxCfoHz() * period / format.radioRate() - 0.5);
        metrics = new double[2 * (int) Math.min(wanted, (known.columns() - 1) >> 1) + 1];
        profile = new double[period];
    }

    /** Computes the metric of every integer CFO. */
    void measure() {
        start = sync.index(0);
        fraction = sync.cfo;
        for (int row = 0; row < spectra.channels(); row++) {
            addRepeats(row);
        }
        dft.forward(spectra, spectra.channels());
        Arrays.fill(stepsRe, 0);
        Arrays.fill(stepsIm, 0);
        for (int antenna = 0; antenna < rx; antenna++) {
            normalise(antenna);
        }
        for (int row = 0; row < spectra.channels(); row++) {
            addSteps(spectra.re(row), spectra.im(row));
        }
        bestMetric = 0;
        for (int candidate = 0; candidate < metrics.length; candidate++) {
            metrics[candidate] = metric(candidate - metrics.length / 2);
            bestMetric = Math.max(bestMetric, metrics[candidate]);
        }
        tried = 0;
    }

    /** Sets the state to the next best candidate, with its strongest path at delay 0. False if none is left. */
    boolean nextCandidate() {
        int best = Statistics.argMax(metrics);
        if (tried++ == MAX_CANDIDATES || !(metrics[best] > MIN_RELATIVE_METRIC * bestMetric)) {
            return false;
        }
        metrics[best] = 0;
        int shift = best - metrics.length / 2;
        sync.start(start + strongestDelay(shift), fraction + (double) shift / period);
        return true;
    }

    private void addRepeats(int row) {
        int slot = row / rx;
        sync.read(row % rx, sync.index(layout.preamble(slot)), body.capacity(), body, 0);
        RowDft.clear(spectra, row);
        for (int repeat = 0; repeat < SlotShape.REPEATS; repeat++) {
            int sign = ReferenceSignals.preambleSign(slot, repeat);
            VectorOperations.addScaled(
                    body.re(0), body.im(0), repeat * period, sign, 0, spectra.re(row), spectra.im(row), 0, period);
        }
    }

    /** Gives each antenna the same power, whatever its gain. */
    private void normalise(int antenna) {
        double power = 0;
        for (int row = antenna; row < spectra.channels(); row += rx) {
            power += Statistics.power(spectra.re(row), spectra.im(row), 0, period);
        }
        float gain = power > 0 ? (float) (1 / Math.sqrt(power)) : 0;
        for (int row = antenna; row < spectra.channels(); row += rx) {
            for (int bin = 0; bin < period; bin++) {
                spectra.re(row)[bin] *= gain;
                spectra.im(row)[bin] *= gain;
            }
        }
    }

    private void addSteps(float[] re, float[] im) {
        for (int bin = 0, below = period - 1; bin < period; below = bin++) {
            stepsRe[bin] += re[bin] * re[below] + im[bin] * im[below];
            stepsIm[bin] += im[bin] * re[below] - re[bin] * im[below];
        }
    }

    private double metric(int shift) {
        double re = 0;
        double im = 0;
        for (int tone = 1; tone < known.columns(); tone++) {
            double sentRe = known.re(0, tone) * known.re(0, tone - 1) + known.im(0, tone) * known.im(0, tone - 1);
            double sentIm = known.im(0, tone) * known.re(0, tone - 1) - known.re(0, tone) * known.im(0, tone - 1);
            int bin = RowDft.bin(tone + shift, known.columns(), period);
            re += stepsRe[bin] * sentRe + stepsIm[bin] * sentIm;
            im += stepsIm[bin] * sentRe - stepsRe[bin] * sentIm;
        }
        return Math.hypot(re, im) + PRIOR / (1 + 0.1 * Math.abs(shift));
    }

    private int strongestDelay(int shift) {
        for (int row = 0; row < spectra.channels(); row++) {
            RowDft.clear(delays, row);
            float[] re = spectra.re(row);
            float[] im = spectra.im(row);
            for (int tone = 0; tone < known.columns(); tone++) {
                int bin = RowDft.bin(tone + shift, known.columns(), period);
                delays.re(row)[bin] = re[bin] * known.re(0, tone) + im[bin] * known.im(0, tone);
                delays.im(row)[bin] = im[bin] * known.re(0, tone) - re[bin] * known.im(0, tone);
            }
        }
        dft.inverse(delays, delays.channels());
        Statistics.powerProfile(delays, profile);
        int delay = Statistics.argMax(profile);
        return 2 * delay < period ? delay : delay - period;
    }
}
