package org.smradio.plugins.prppsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;

/** Whole links with prpp and prpp-sm: what decodes, what warns, and what is refused. */
class PrppLinksTest {
    private static final String LINK = """
            snr_db: 80
            stop: {blocks: 160}
            tx: 4
            rx: 4
            modulation: qpsk
            precoder: {type: prpp-sm, size: 3}
            waveform: flat
            channel: {type: rayleigh, coherence: use}
            receiver: lsd
            """;
    private static final String PRPP = "tx=1; rx=1; precoder.type=prpp; ";
    private static final String OFDM = "waveform={type: ofdm, subcarriers: 12}; ";

    private static String[] set(String overrides) {
        return overrides.split("; ", -1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "modulation=256qam; precoder.size=12",
                "precoder.precode=points",
                "rx=1; receiver=ml",
                "channel={type: rayleigh, doppler_hz: 1e5}",
                OFDM + "channel=etu; modulation=pi2bpsk",
                OFDM + "channel=etu; modulation=pi2bpsk; receiver=ml",
                PRPP + "receiver=zf",
                PRPP + "receiver=mmse; modulation=16qam",
                PRPP + "receiver=ml",
                PRPP + "receiver=las; precoder.size=400; modulation=16qam; stop.blocks=16",
                PRPP + OFDM + "receiver=zf; channel=etu; modulation=pi2bpsk",
                PRPP + OFDM + "receiver=las; channel=etu"
            })
    void decodesWithoutErrorOrWarningAtHighSnr(String overrides) {
        assertThat(Links.read(LINK, set(overrides)).warnings()).isEmpty();
        ErrorTally tally = Links.simulate(LINK, set(overrides));
        assertThat(tally.bits()).isPositive();
        assertThat(tally.bitErrors()).isZero();
    }

    @Test
    void aBlockIsOneGroupOnFlatAndOneSymbolOnOfdm() {
        assertThat(Links.simulate(LINK).bits()).isEqualTo(160 * 3 * 4);
        assertThat(Links.simulate(LINK, set(OFDM + "channel=etu")).bits()).isEqualTo(160 * 12 * 4);
    }

    @Test
    void lsdWithTooFewReceiveAntennasHasTheErrorFloorThatItWarnsOf() {
        assertThat(Links.read(LINK, "rx=1").warnings())
                .singleElement()
                .asString()
                .contains("error floor", "rx is 1");
        assertThat(Links.ber(Links.simulate(LINK, "rx=1"))).isGreaterThan(0.05);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel=rayleigh",
                "channel.coherence=static",
                "channel={type: rayleigh, doppler_hz: 0.1}",
                OFDM + "channel=rayleigh"
            })
    void aStillChannelGetsAWarning(String overrides) {
        assertThat(Links.read(LINK, set(overrides)).warnings())
                .singleElement()
                .asString()
                .contains("prpp-sm gains no diversity", "coherence: use");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "waveform={type: sc-fdma, subcarriers: 12} | Use the waveform flat or ofdm",
                OFDM + "precoder.size=5 | Set size to 4",
                "tx=3 | Set tx to 2 or 4",
                "precoder.type=prpp | Set tx to 1, or use prpp-sm",
                "tx=64; precoder.size=300 | Set size to 256 or less",
                "receiver=ml; precoder.size=7 | size to 6 or less",
                "receiver=las | use one of: ep, lsd, ml",
                "receiver=mmse | lsd, ml"
            })
    void aRefusalNamesWhatWouldWork(String overrides, String fix) {
        assertThatThrownBy(() -> Links.read(LINK, set(overrides)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(fix);
    }
}
