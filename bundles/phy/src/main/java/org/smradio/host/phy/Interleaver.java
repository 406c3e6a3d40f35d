package org.smradio.host.phy;

import org.smradio.dsp.random.Generators;

/**
 * The pseudo-random order in which coded bits are sent. A regular one would, at some sizes, put neighbours on the same
 * subcarrier. It is part of the air format.
 */
public final class Interleaver {
    private Interleaver() {}

    /**
     * The place of each coded bit: a Fisher–Yates shuffle of 0 … size − 1, from the top down, on Knuth's 64-bit linear
     * congruential generator, which starts at {@code size}.
     */
    public static int[] places(int size) {
        int[] places = new int[size];
        for (int i = 0; i < size; i++) {
            places[i] = i;
        }
        long state = size;
        for (int i = size - 1; i > 0; i--) {
            state = Generators.knuth(state);
            int other = (int) (((state >>> 32) * (i + 1)) >>> 32);
            int kept = places[i];
            places[i] = places[other];
            places[other] = kept;
        }
        return places;
    }
}
