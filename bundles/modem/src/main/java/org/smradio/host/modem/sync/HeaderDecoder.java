package org.smradio.host.modem.sync;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.format.WordCode;

/**
 * Decodes a header, or a further word of a control frame, against the training before it. The residual CFO, in radians
 * per sample of the waveform, rotates each slot in proportion to its distance from that training. Squaring the BPSK
 * chips gives candidates for it. Each gets one lane of the Viterbi decoder, and the CRC picks the right one.
 */
final class HeaderDecoder {
    /** Limits the SNR of a slot to 15 dB, so that one with a burst in it cannot outweigh the rest. */
    private static final double DISTORTION = 0.03;

    /** One step of the grid of CFOs rotates the furthest slot by this many radians. */
    private static final double STEP = 0.2;

    /** The penalty on a CFO at the end of the grid, which the preamble has made unlikely. */
    private static final double PRIOR = 0.3;

    private final Layout layout;
    private final int tones;
    private final TrainingChannel training;
    private final SlotSpectra spectra;
    private final WordCode code;
    private final double[] places;

    /** {@code [slot][chip]}: weighted by their SNR, and real if there is no residual CFO. */
    private final Samples chips;

    private final RowDft despread;
    private final Samples matched;
    private final float[] powers;
    private final float[] folded;
    private final LlrBatch llrs;

    /** The distance from each slot's training to the slot. */
    private final int[] lags;

    private final double step;
    private final double[] metrics;
    private final double[] peaks;
    private final double[] candidates = new double[LANES];
    private double residualCfo;

    HeaderDecoder(AirFormat format, SyncState sync, TrainingChannel training) {
        layout = format.layout();
        tones = format.slot().tones();
        this.training = training;
        places = new double[layout.wordSlots()];
        spectra = new SlotSpectra(format, sync, places.length);
        code = new WordCode(layout);
        lags = new int[places.length];
        Arrays.setAll(lags, slot -> layout.wordSlot(0, slot) - layout.training(0, layout.wordPort(slot)));
        step = STEP / Arrays.stream(lags).max().orElseThrow();
        metrics = new double[2 * (int) Math.ceil(Math.PI / layout.slot().cycle() / step) + 1];
        peaks = new double[metrics.length];
        chips = new Samples(places.length, tones);
        despread = sync.dft(tones);
        matched = new Samples(1, spectra.bins());
        powers = new float[spectra.bins()];
        folded = new float[tones];
        llrs = new LlrBatch(code.codedBits());
    }

    /** Writes the word's bytes, if its CRC holds. */
    boolean read(int word, int crcMask, byte[] into, int at) {
        training.measure(word);
        for (int slot = 0; slot < places.length; slot++) {
            places[slot] = layout.wordSlot(word, slot);
        }
        Samples measured = spectra.measure(places, places.length, true);
        for (int slot = 0; slot < places.length; slot++) {
            equalize(measured, slot);
        }
        despread.inverse(chips, places.length);
        for (int slot = 0; slot < places.length; slot++) {
            derotate(chips.re(slot), chips.im(slot));
        }
        int count = rankCfos();
        Arrays.fill(llrs.values(), 0);
        for (int lane = 0; lane < count; lane++) {
            addLlrs(candidates[lane], lane);
        }
        int lane = count == 0 ? -1 : code.decode(llrs, count, crcMask, into, at);
        if (lane >= 0) {
            residualCfo = refineCfo(candidates[lane], code.encode(into, at, WordCode.BYTES, crcMask));
        }
        return lane >= 0;
    }

    /** Of the last word that was decoded. */
    double residualCfo() {
        return residualCfo;
    }

    /** MMSE. With a bias μ a chip has the noise μ(1 − μ), so its LLR is proportional to its value over 1 − μ. */
    private void equalize(Samples measured, int slot) {
        float[] re = chips.re(slot);
        float[] im = chips.im(slot);
        training.match(layout.wordPort(slot), measured, slot, matched.re(0), matched.im(0));
        training.power(layout.wordPort(slot), powers);
        fold(matched.re(0), re);
        fold(matched.im(0), im);
        fold(powers, folded);
        float loading = (float) (1 + DISTORTION * Statistics.mean(folded, 0, tones));
        float lost = 0;
        for (int tone = 0; tone < tones; tone++) {
            folded[tone] = 1 / (folded[tone] + loading);
            lost += loading * folded[tone] / tones;
        }
        for (int tone = 0; tone < tones; tone++) {
            re[tone] *= folded[tone] / lost;
            im[tone] *= folded[tone] / lost;
        }
    }

    /** A pulse with excess bandwidth repeats the tones outside the waveform's band. This adds up the aliases. */
    private void fold(float[] bins, float[] into) {
        Arrays.fill(into, 0);
        for (int bin = 0, tone = RowDft.bin(0, bins.length, tones); bin < bins.length; bin++) {
            into[tone] += bins[bin];
            tone = tone + 1 == tones ? 0 : tone + 1;
        }
    }

    /** Divides chip n by jⁿ. */
    private void derotate(float[] re, float[] im) {
        for (int chip = 0; chip < tones; chip++) {
            float sign = 1 - (chip & 2);
            float real = re[chip];
            re[chip] = sign * (chip % 2 == 0 ? real : im[chip]);
            im[chip] = sign * (chip % 2 == 0 ? im[chip] : -real);
        }
    }

    private void addLlrs(double cfo, int lane) {
        float[] values = llrs.values();
        for (int slot = 0; slot < places.length; slot++) {
            float cos = (float) Math.cos(cfo * lags[slot]);
            float sin = (float) Math.sin(cfo * lags[slot]);
            float[] re = chips.re(slot);
            float[] im = chips.im(slot);
            for (int chip = 0; chip < tones; chip++) {
                values[code.bitOf(slot * tones + chip) * LANES + lane] += re[chip] * cos + im[chip] * sin;
            }
        }
    }

    /** Ranks the CFOs that make the squared chips add up most, and returns how many there are. */
    private int rankCfos() {
        Arrays.fill(metrics, 0);
        for (int slot = 0; slot < lags.length; slot++) {
            addSquares(chips.re(slot), chips.im(slot), lags[slot]);
        }
        for (int i = 1; i + 1 < metrics.length; i++) {
            boolean peak = metrics[i] > metrics[i - 1] && metrics[i] >= metrics[i + 1];
            peaks[i] = peak ? metrics[i] * (1 - PRIOR * Statistics.square(offset(i) / offset(0))) : 0;
        }
        int count = 0;
        for (int best = Statistics.argMax(peaks); count < LANES && peaks[best] > 0; best = Statistics.argMax(peaks)) {
            candidates[count++] = offset(best);
            peaks[best] = 0;
        }
        return count;
    }

    /** Refines a candidate by least squares, once the chips' bits are known. */
    private double refineCfo(double cfo, byte[] bits) {
        double moment = 0;
        double weight = Double.MIN_NORMAL;
        for (int slot = 0, bit = 0; slot < lags.length; slot++) {
            double re = 0;
            double im = 0;
            for (int chip = 0; chip < chips.capacity(); chip++, bit++) {
                re += (1 - 2 * bits[bit]) * chips.re(slot)[chip];
                im += (1 - 2 * bits[bit]) * chips.im(slot)[chip];
            }
            double left = Math.IEEEremainder(Math.atan2(im, re) - cfo * lags[slot], 2 * Math.PI);
            moment += Math.hypot(re, im) * lags[slot] * left;
            weight += Math.hypot(re, im) * lags[slot] * lags[slot];
        }
        return cfo + moment / weight;
    }

    private double offset(int index) {
        int steps = index - metrics.length / 2;
        return steps * step;
    }

    private void addSquares(float[] re, float[] im, int lag) {
        double squaresRe =
                VectorOperations.dot(re, 0, re, 0, re.length) - VectorOperations.dot(im, 0, im, 0, re.length);
        double squaresIm = 2 * VectorOperations.dot(re, 0, im, 0, re.length);
        double stepRe = Math.cos(2 * step * lag);
        double stepIm = Math.sin(2 * step * lag);
        double cos = Math.cos(2 * offset(0) * lag);
        double sin = Math.sin(2 * offset(0) * lag);
        for (int i = 0; i < metrics.length; i++) {
            metrics[i] += squaresRe * cos + squaresIm * sin;
            double next = cos * stepRe - sin * stepIm;
            sin = cos * stepIm + sin * stepRe;
            cos = next;
        }
    }
}
