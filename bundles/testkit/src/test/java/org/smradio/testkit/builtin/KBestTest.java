package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.simulation.fixtures.Links;

/** The receiver k-best in whole links. {@link SoftOutputTest} has what it shares with every soft receiver. */
class KBestTest {
    private static final String FLAT = "waveform: flat, channel: {type: rayleigh, coherence: use}, ";
    private static final String OFDM =
            "waveform: {type: ofdm, subcarriers: 4, fft: 16, cp: 4}, channel: {type: rayleigh, taps: 3}, ";

    /** Both see the same blocks. On these curves 0.1 dB is more than 2 % of the BER. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                FLAT + "tx: 4, rx: 4, precoder: vblast, modulation: 16qam, snr_db: 17",
                FLAT + "tx: 4, rx: 2, precoder: vblast, modulation: qpsk, snr_db: 18",
                FLAT + "tx: 5, rx: 5, precoder: vblast, modulation: pi2bpsk, snr_db: 3",
                OFDM + "tx: 6, rx: 3, precoder: {type: glpsm, streams: 3}, modulation: 8psk, snr_db: 17",
                OFDM + "tx: 4, rx: 2, precoder: sm, modulation: 16qam, snr_db: 15"
            })
    void itMakesAsFewErrorsAsMl(String link) {
        String keys = "{%s, stop: {blocks: %d}, receiver: %s}";
        double ml = Links.ber(Links.simulate(keys.formatted(link, 1600 * Links.EFFORT, "ml")));
        assertThat(ml).isBetween(5e-3, 0.1);
        assertThat(Links.ber(Links.simulate(keys.formatted(link, 1600 * Links.EFFORT, "k-best"))))
                .isLessThan(1.02 * ml);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rx: 4, modulation: 64qam", "rx: 3, modulation: 16qam"})
    void itHasNoErrorFloor(String link) {
        String keys = "{%s tx: 4, precoder: vblast, %s, snr_db: 70, stop: {blocks: 1600}, receiver: k-best}";
        assertThat(Links.simulate(keys.formatted(FLAT, link)).blockErrors()).isZero();
    }

    @Test
    void itWarnsOfTooFewSurvivorsAndRefusesTooLargeATree() {
        String keys = "{" + FLAT + "precoder: vblast, snr_db: 0, %s, receiver: {type: k-best, survivors: %d}}";
        assertThat(Links.read(keys.formatted("tx: 4, rx: 2, modulation: 16qam", 256))
                        .warnings())
                .isEmpty();
        assertThat(Links.read(keys.formatted("tx: 4, rx: 2, modulation: 16qam", 64))
                        .warnings())
                .hasSize(1);
        assertThatThrownBy(() -> Links.read(keys.formatted("tx: 4, rx: 4, modulation: 256qam", 4096)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Set survivors to 681 or less");
        assertThat(Links.read(keys.formatted("tx: 4, rx: 4, modulation: 256qam", 681))
                        .warnings())
                .isEmpty();
    }
}
