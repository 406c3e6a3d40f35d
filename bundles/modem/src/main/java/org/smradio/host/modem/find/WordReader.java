package org.smradio.host.modem.find;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.LlrBatch;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.format.WordCode;

/**
 * Reads a header, or a word of a notice, against the training before it. What is left of the carrier offset turns each
 * slot by its distance from that training. Squaring the chips shows the likely offsets, and each gets a lane of the
 * decoder.
 */
final class WordReader {
    /** No slot is trusted beyond an SNR of 15 dB, so that one with a burst in it cannot outvote the rest. */
    private static final double DISTORTION = 0.03;

    private final Layout layout;
    private final int tones;
    private final References references;
    private final SlotSpectra spectra;
    private final WordCode code;
    private final OffsetGuesses guesses;
    private final double[] places;

    /** {@code [slot][chip]}: real but for the carrier offset, and weighed by their SNR. */
    private final Samples chips;

    private final RowDft despread;
    private final Samples matched;
    private final float[] powers;
    private final float[] folded;
    private final LlrBatch llrs;
    private double offset;

    WordReader(AirFormat format, Lock lock, References references) {
        layout = format.layout();
        tones = format.slot().tones();
        this.references = references;
        places = new double[layout.wordSlots()];
        spectra = new SlotSpectra(format, lock, places.length);
        code = new WordCode(layout);
        guesses = new OffsetGuesses(layout);
        chips = new Samples(places.length, tones);
        despread = RowDft.inverse(tones);
        matched = new Samples(1, spectra.bins());
        powers = new float[spectra.bins()];
        folded = new float[tones];
        llrs = new LlrBatch(code.codedBits());
    }

    /** Writes the word's bytes, if its CRC holds. */
    boolean read(int word, int salt, byte[] into, int at) {
        references.measure(word);
        for (int slot = 0; slot < places.length; slot++) {
            places[slot] = layout.wordSlot(word, slot);
        }
        Samples measured = spectra.measure(places, places.length, true);
        for (int slot = 0; slot < places.length; slot++) {
            equalize(measured, slot);
        }
        despread.apply(chips, places.length);
        for (int slot = 0; slot < places.length; slot++) {
            turnBack(chips.re(slot), chips.im(slot));
        }
        int count = guesses.find(chips);
        Arrays.fill(llrs.values(), 0);
        for (int lane = 0; lane < count; lane++) {
            weigh(guesses.get(lane), lane);
        }
        int lane = count == 0 ? -1 : code.decode(llrs, count, salt, into, at);
        if (lane >= 0) {
            offset = guesses.refine(guesses.get(lane), chips, code.encode(into, at, WordCode.BYTES, salt));
        }
        return lane >= 0;
    }

    /** What the last good word showed to be left of the carrier offset, in radians for a sample of the waveform. */
    double offset() {
        return offset;
    }

    /** MMSE. With a bias μ a chip has the noise μ(1 − μ), so its LLR is proportional to its value over 1 − μ. */
    private void equalize(Samples measured, int slot) {
        float[] re = chips.re(slot);
        float[] im = chips.im(slot);
        references.match(layout.wordPort(slot), measured, slot, matched.re(0), matched.im(0));
        references.power(layout.wordPort(slot), powers);
        fold(matched.re(0), re);
        fold(matched.im(0), im);
        fold(powers, folded);
        float loading = (float) (1 + DISTORTION * Sums.mean(folded, 0, tones));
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

    /** A pulse repeats the tones beyond the waveform's band; this adds up the copies. */
    private void fold(float[] bins, float[] into) {
        Arrays.fill(into, 0);
        for (int bin = 0, tone = RowDft.bin(0, bins.length, tones); bin < bins.length; bin++) {
            into[tone] += bins[bin];
            tone = tone + 1 == tones ? 0 : tone + 1;
        }
    }

    /** Divides chip n by jⁿ. */
    private void turnBack(float[] re, float[] im) {
        for (int chip = 0; chip < tones; chip++) {
            float sign = 1 - (chip & 2);
            float real = re[chip];
            re[chip] = sign * (chip % 2 == 0 ? real : im[chip]);
            im[chip] = sign * (chip % 2 == 0 ? im[chip] : -real);
        }
    }

    private void weigh(double guess, int lane) {
        float[] values = llrs.values();
        for (int slot = 0; slot < places.length; slot++) {
            float cos = (float) Math.cos(guess * guesses.lag(slot));
            float sin = (float) Math.sin(guess * guesses.lag(slot));
            float[] re = chips.re(slot);
            float[] im = chips.im(slot);
            for (int chip = 0; chip < tones; chip++) {
                values[code.bitOf(slot * tones + chip) * LANES + lane] += re[chip] * cos + im[chip] * sin;
            }
        }
    }
}
