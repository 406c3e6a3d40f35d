package org.smradio.host.modem.format;

import org.smradio.api.radio.Samples;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.host.phy.config.SlotShape;

/** The bodies of the preamble, the training and the pilots. Callers only read them. */
public final class ReferenceSignals {
    private static final int PREAMBLE_SEED = 1;

    /** The signs of the repeats. Their neighbours' products are (+, +, −) in one row and (−, −, +) in the other. */
    private static final int[][] SIGNS = {{1, 1, 1, -1}, {1, -1, 1, 1}};

    private final int tones;
    private final Samples training;
    private final Samples pilot;
    private final Samples preamble;
    private final ComplexTable preambleTones;

    ReferenceSignals(SlotShape slot) {
        tones = slot.tones();
        training = chirp(slot);
        pilot = chirp(slot.pilot());

        int chips = tones / SlotShape.REPEATS;
        int period = slot.body() / SlotShape.REPEATS;
        Scrambler random = new Scrambler();
        random.start(PREAMBLE_SEED);
        byte[] bits = new byte[chips];
        for (int chip = 0; chip < chips; chip++) {
            bits[chip] = random.nextBit();
        }
        ChipModulator blocks = new ChipModulator(1, chips, period, RowDft::new);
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

    /** A chirp is constant in frequency, and in time as nearly so as the band allows. */
    private static Complex chirpTone(int signedBin, int tones) {
        return Complex.polar(1, -Math.PI * ((long) signedBin * signedBin % (2L * tones)) / tones);
    }

    private static Samples chirp(SlotShape slot) {
        Samples body = new Samples(1, slot.body());
        for (int tone = 0; tone < slot.tones(); tone++) {
            Complex value = chirpTone(tone - slot.tones() / 2, slot.tones());
            body.re(0)[RowDft.bin(tone, slot.tones(), slot.body())] = (float) value.re();
            body.im(0)[RowDft.bin(tone, slot.tones(), slot.body())] = (float) value.im();
        }
        new RowDft(slot.body()).inverse(body, 1);
        return body;
    }

    /** {@code [1][tone]}: turns the DFT of such a slot, taken {@link SlotShape#early}, into the channel's response. */
    public static ComplexTable dechirp(SlotShape slot) {
        return new ComplexTable(1, slot.tones(), (row, tone) -> {
            int bin = tone - slot.tones() / 2;
            return chirpTone(bin, slot.tones())
                    .conjugate()
                    .times(Complex.polar(1, 2 * Math.PI * bin * slot.early() / slot.body()));
        });
    }

    public Complex trainingTone(int signedBin) {
        return chirpTone(signedBin, tones);
    }

    /** One channel. */
    public Samples pilot() {
        return pilot;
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
