package org.smradio.host.modem.format;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.host.phy.config.SlotShape;

/** The bodies of the preamble and of the training, which the pilots repeat. Callers only read them. */
public final class ReferenceSignals {
    private static final int PREAMBLE_SEED = 1;

    /** The signs of the repeats. Their neighbours' products are (+, +, −) in one row and (−, −, +) in the other. */
    private static final int[][] SIGNS = {{1, 1, 1, -1}, {1, -1, 1, 1}};

    private final int tones;
    private final Samples training;
    private final Samples preamble;
    private final ComplexTable preambleTones;

    ReferenceSignals(SlotShape slot) {
        tones = slot.tones();
        training = new Samples(1, slot.body());
        for (int tone = 0; tone < tones; tone++) {
            Complex value = trainingTone(tone - tones / 2);
            training.re(0)[RowDft.bin(tone, tones, slot.body())] = (float) value.re();
            training.im(0)[RowDft.bin(tone, tones, slot.body())] = (float) value.im();
        }
        RowDft.inverse(slot.body()).apply(training, 1);

        int chips = tones / SlotShape.REPEATS;
        int period = slot.body() / SlotShape.REPEATS;
        Scrambler random = new Scrambler();
        random.start(PREAMBLE_SEED);
        byte[] bits = new byte[chips];
        for (int chip = 0; chip < chips; chip++) {
            bits[chip] = random.nextBit();
        }
        ChipModulator blocks = new ChipModulator(1, chips, period);
        preamble = repeat(blocks.modulate(bits));
        Samples spectrum = blocks.spectra();
        preambleTones = new ComplexTable(1, chips, (row, tone) -> {
            int bin = RowDft.bin(tone, chips, chips);
            return new Complex(spectrum.re(0)[bin], spectrum.im(0)[bin]);
        });
    }

    private static Samples repeat(Samples block) {
        int period = block.capacity();
        Samples bodies = new Samples(SIGNS.length, period * SlotShape.REPEATS);
        for (int row = 0; row < SIGNS.length; row++) {
            for (int i = 0; i < bodies.capacity(); i++) {
                bodies.re(row)[i] = SIGNS[row][i / period] * block.re(0)[i % period];
                bodies.im(row)[i] = SIGNS[row][i / period] * block.im(0)[i % period];
            }
        }
        return bodies;
    }

    /** A chirp: constant in frequency, and in time as nearly so as the band allows. */
    public Complex trainingTone(int signedBin) {
        return Complex.polar(1, -Math.PI * ((long) signedBin * signedBin % (2L * tones)) / tones);
    }

    /** One channel. */
    public Samples training() {
        return training;
    }

    /** One channel for each {@link #preambleRow}. */
    public Samples preamble() {
        return preamble;
    }

    /** Of one repeat, from the lowest. */
    public ComplexTable preambleTones() {
        return preambleTones;
    }

    /** The Thue–Morse sequence: balanced over every pair of slots, yet not periodic. */
    public static int preambleRow(int slot) {
        return Integer.bitCount(slot) % 2;
    }

    public static int preambleSign(int slot, int repeat) {
        return SIGNS[preambleRow(slot)][repeat];
    }
}
