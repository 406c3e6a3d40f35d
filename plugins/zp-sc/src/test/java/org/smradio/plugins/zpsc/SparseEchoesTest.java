package org.smradio.plugins.zpsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.simulation.fixtures.Links;

/** Only the samples that an echo reaches give equations, however long the guard is. */
class SparseEchoesTest {
    private static final String LINK =
            "{snr_db: 80, tx: 2, rx: 1, modulation: 16qam, precoder: sm, receiver: zf, stop: {blocks: 200}, waveform: {type: zp-sc, symbols: %d, guard: 5, sample_rate: 1e6}, channel: {type: taps, delays_ns: %s, powers_db: [0, 0]}}";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"2 | [1000, 2000]", "4 | [0, 3000]", "2 | [4000, 5000]"})
    void aFrameWithTooFewOfThemIsRefused(int symbols, String delays) {
        assertThatThrownBy(() -> Links.read(LINK.formatted(symbols, delays)))
                .hasMessageContainingAll("receiver zf needs", "Set rx to 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1 | [1000, 2000]", "3 | [0, 3000]", "2 | [1000, 5000]"})
    void aFrameWithEnoughOfThemIsDecoded(int symbols, String delays) {
        assertThat(Links.simulate(LINK.formatted(symbols, delays)).blockErrors())
                .isZero();
    }

    @Test
    void subcarriersThatFadeEachOnTheirOwnNeedNoPrefix() {
        String link =
                "{snr_db: 0, modulation: qpsk, waveform: {type: ofdm, subcarriers: 8, cp: 0}, channel: etu, receiver: zf}";

        assertThat(Links.read(link).warnings()).hasSize(1);
        assertThat(Links.read(link, "channel.coherence=use").warnings()).isEmpty();
    }
}
