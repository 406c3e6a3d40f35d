package org.smradio.host.modem.find;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexTable;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.KnownBlocks;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.phy.config.SlotShape;

/** Compares a detected preamble with the known one, for the carrier's whole turns in a period and for the timing. */
final class PreambleMatch {
    /** A guess whose merit is below this share of the best is not worth a header. */
    private static final double RIVAL = 0.5;

    private static final int MOST_GUESSES = 3;

    private final Layout layout;
    private final int rx;
    private final int period;
    private final ComplexTable known;

    /** {@code [slot·rx + antenna][bin]}: each slot's repeats, added up. */
    private final Samples spectra;

    private final Samples delays;
    private final Samples body;
    private final RowDft toFrequency;
    private final RowDft toDelay;

    /** Each bin times the conjugate of the one below, which a delay only turns. */
    private final double[] stepsRe;

    private final double[] stepsIm;
    private final double[] merits;
    private final double[] profile;
    private double bestMerit;
    private int guesses;
    private long start;
    private double fraction;

    PreambleMatch(AirFormat format) {
        layout = format.layout();
        rx = format.rx();
        period = format.slot().body() / SlotShape.REPEATS * format.oversampling();
        known = format.known().preambleTones();
        spectra = new Samples(layout.preambleSlots() * rx, period);
        delays = new Samples(spectra.channels(), period);
        body = new Samples(1, period * SlotShape.REPEATS);
        toFrequency = RowDft.forward(period);
        toDelay = RowDft.inverse(period);
        stepsRe = new double[period];
        stepsIm = new double[period];
        double wanted = Math.ceil(format.maxCfoHz() * period / format.radioRate() - 0.5);
        merits = new double[2 * (int) Math.min(wanted, (known.columns() - 1) >> 1) + 1];
        profile = new double[period];
    }

    /** Weighs every offset by whole bins. */
    void measure(Lock lock) {
        start = lock.index(0);
        fraction = lock.turnsPerSample;
        for (int row = 0; row < spectra.channels(); row++) {
            addRepeats(lock, row);
        }
        toFrequency.apply(spectra, spectra.channels());
        Arrays.fill(stepsRe, 0);
        Arrays.fill(stepsIm, 0);
        for (int antenna = 0; antenna < rx; antenna++) {
            levelOut(antenna);
        }
        for (int row = 0; row < spectra.channels(); row++) {
            addSteps(spectra.re(row), spectra.im(row));
        }
        bestMerit = 0;
        for (int guess = 0; guess < merits.length; guess++) {
            merits[guess] = merit(guess - merits.length / 2);
            bestMerit = Math.max(bestMerit, merits[guess]);
        }
        guesses = 0;
    }

    /** Sets the lock to the next best guess, with its strongest echo at delay 0, unless none is left. */
    boolean nextGuess(Lock lock) {
        int best = Peaks.highest(merits);
        if (guesses++ == MOST_GUESSES || !(merits[best] > RIVAL * bestMerit)) {
            return false;
        }
        merits[best] = 0;
        int shift = best - merits.length / 2;
        lock.start(start + strongestDelay(shift), fraction + (double) shift / period);
        return true;
    }

    private void addRepeats(Lock lock, int row) {
        int slot = row / rx;
        lock.read(row % rx, lock.index(layout.preamble(slot)), body.capacity(), body, 0);
        RowDft.clear(spectra, row);
        for (int repeat = 0; repeat < SlotShape.REPEATS; repeat++) {
            int sign = KnownBlocks.preambleSign(slot, repeat);
            VectorOperations.addScaled(
                    body.re(0), body.im(0), repeat * period, sign, 0, spectra.re(row), spectra.im(row), 0, period);
        }
    }

    /** Gives each antenna the same power, whatever its gain. */
    private void levelOut(int antenna) {
        double power = 0;
        for (int row = antenna; row < spectra.channels(); row += rx) {
            power += Sums.power(spectra.re(row), spectra.im(row), 0, period);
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

    private double merit(int shift) {
        double re = 0;
        double im = 0;
        for (int tone = 1; tone < known.columns(); tone++) {
            double sentRe = known.re(0, tone) * known.re(0, tone - 1) + known.im(0, tone) * known.im(0, tone - 1);
            double sentIm = known.im(0, tone) * known.re(0, tone - 1) - known.re(0, tone) * known.im(0, tone - 1);
            int bin = RowDft.bin(tone + shift, known.columns(), period);
            re += stepsRe[bin] * sentRe + stepsIm[bin] * sentIm;
            im += stepsIm[bin] * sentRe - stepsRe[bin] * sentIm;
        }
        return Math.hypot(re, im);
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
        toDelay.apply(delays, delays.channels());
        Peaks.profile(delays, profile);
        int delay = Peaks.highest(profile);
        return 2 * delay < period ? delay : delay - period;
    }
}
