package org.smradio.host.modem.format;

import java.util.function.IntFunction;
import org.smradio.api.radio.Samples;

/** Modulates bits as DFT-spread π/2-BPSK chips, whose envelope is as steady as any payload's. For one thread. */
public final class ChipModulator {
    private final Samples chips;
    private final Samples bodies;
    private final RowDft spread;
    private final RowDft toTime;

    public ChipModulator(int blocks, int tones, int body, IntFunction<RowDft> dfts) {
        chips = new Samples(blocks, tones);
        bodies = new Samples(blocks, body);
        spread = dfts.apply(tones);
        toTime = dfts.apply(body);
    }

    /** As {@link #toBins}, but it returns {@code [block][sample]}. */
    public Samples modulate(byte[] bits) {
        toTime.inverse(toBins(bits), bodies.channels());
        return bodies;
    }

    /**
     * Chip n of a block is (1 − 2·bit)·jⁿ.
     *
     * @param bits {@code [block][chip]}
     * @return {@code [block][bin]}, valid until the next call
     */
    public Samples toBins(byte[] bits) {
        int tones = chips.capacity();
        for (int block = 0; block < chips.channels(); block++) {
            for (int chip = 0; chip < tones; chip++) {
                int value = (1 - 2 * bits[block * tones + chip]) * (1 - (chip & 2));
                chips.re(block)[chip] = chip % 2 == 0 ? value : 0;
                chips.im(block)[chip] = chip % 2 == 0 ? 0 : value;
            }
        }
        spread.forward(chips, chips.channels());
        for (int block = 0; block < chips.channels(); block++) {
            RowDft.clear(bodies, block);
            for (int tone = 0; tone < tones; tone++) {
                int from = RowDft.bin(tone, tones, tones);
                int to = RowDft.bin(tone, tones, bodies.capacity());
                bodies.re(block)[to] = chips.re(block)[from];
                bodies.im(block)[to] = chips.im(block)[from];
            }
        }
        return bodies;
    }

    /** The last blocks' tones, in the order of a transform of their own number. */
    Samples spectra() {
        return chips;
    }
}
