package org.smradio.host.modem.sync;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.LlrBatch;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.format.WordCode;

/**
 * Decodes a header, or a further word of a control frame, against the training before it. The residual CFO rotates each
 * slot in proportion to its distance from that training. Each candidate CFO gets one lane of the Viterbi decoder, and
 * the CRC picks the right one.
 */
final class HeaderDecoder {
    /** Limits the SNR of a slot to 15 dB, so that one with a burst in it cannot outweigh the rest. */
    private static final double DISTORTION = 0.03;

    private final Layout layout;
    private final int tones;
    private final TrainingChannel training;
    private final SlotSpectra spectra;
    private final WordCode code;
    private final ResidualCfoSearch cfos;
    private final double[] places;

    /** {@code [slot][chip]}: weighted by their SNR, and real if there is no residual CFO. */
    private final Samples chips;

    private final RowDft despread;
    private final Samples matched;
    private final float[] powers;
    private final float[] folded;
    private final LlrBatch llrs;
    private double residualCfo;

    HeaderDecoder(AirFormat format, SyncState sync, TrainingChannel training) {
        layout = format.layout();
        tones = format.slot().tones();
        this.training = training;
        places = new double[layout.wordSlots()];
        spectra = new SlotSpectra(format, sync, places.length);
        code = new WordCode(layout);
        cfos = new ResidualCfoSearch(layout);
        chips = new Samples(places.length, tones);
        despread = RowDft.inverse(tones);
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
        despread.apply(chips, places.length);
        for (int slot = 0; slot < places.length; slot++) {
            derotate(chips.re(slot), chips.im(slot));
        }
        int count = cfos.find(chips);
        Arrays.fill(llrs.values(), 0);
        for (int lane = 0; lane < count; lane++) {
            addLlrs(cfos.get(lane), lane);
        }
        int lane = count == 0 ? -1 : code.decode(llrs, count, crcMask, into, at);
        if (lane >= 0) {
            residualCfo = cfos.refine(cfos.get(lane), chips, code.encode(into, at, WordCode.BYTES, crcMask));
        }
        return lane >= 0;
    }

    /** Of the last word that was decoded, in radians per sample of the waveform. */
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
            float cos = (float) Math.cos(cfo * cfos.lag(slot));
            float sin = (float) Math.sin(cfo * cfos.lag(slot));
            float[] re = chips.re(slot);
            float[] im = chips.im(slot);
            for (int chip = 0; chip < tones; chip++) {
                values[code.bitOf(slot * tones + chip) * LANES + lane] += re[chip] * cos + im[chip] * sin;
            }
        }
    }
}
