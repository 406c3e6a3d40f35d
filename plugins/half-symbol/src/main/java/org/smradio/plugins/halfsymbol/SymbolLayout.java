package org.smradio.plugins.halfsymbol;

import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Numerology;

/**
 * Where the parts of a symbol are: the prefix, the first half and the second half. Uses 2m and 2m + 1 are pair m, which
 * has one bin in each half. Amplifier a feeds antenna 2a until the first half ends, and then antenna 2a + 1.
 */
record SymbolLayout(Numerology numerology, Antennas antennas) {
    static final int HALVES = 2;

    int pairs() {
        return numerology.uses() / 2;
    }

    int amplifiers() {
        return antennas.tx() / HALVES;
    }

    int rx() {
        return antennas.rx();
    }

    int prefix() {
        return numerology.prefix();
    }

    /** A channel that the prefix covers has the delays 0 to cp. */
    int taps() {
        return prefix() + 1;
    }

    /** Samples in a half, and the size of its transform. */
    int halfLength() {
        return numerology.body() / HALVES;
    }

    /** The first sample of half 0 or 1. */
    int start(int half) {
        return prefix() + half * halfLength();
    }

    /** The pairs keep the paper's order, DC first, and the empty bins lie at the band's edges. */
    int bin(int pair) {
        return 2 * pair < pairs() ? pair : pair + halfLength() - pairs();
    }

    static int antenna(int amplifier, int half) {
        return HALVES * amplifier + half;
    }
}
