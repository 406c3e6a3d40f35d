package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SwitchContext;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.experiment.help.PluginHelp;
import org.smradio.host.phy.config.FrontEndKeys;

class HardwareKeysTest extends LinkFixture {
    private static final RadioContext RADIO = new RadioContext("", 7.68e6, 2, 4, "", warning -> {});
    private static final SwitchContext SWITCH =
            new SwitchContext(new SwitchSchedule(List.of(new SwitchSchedule.Dwell(8, List.of(0)))), 1e6);

    @Test
    void aRadioGetsTheKeysThatItDeclares() {
        LinkReader reader = open(link("radio: {frequency_hz: 2.4 GHz, port: ' RX2 ', lna_db: 8, tx_gain_db: 3}"));

        assertThat(reader.radio(catalog, "UHD", RADIO).settings().values())
                .isEqualTo(Map.of("frequency_hz", new Value.Real(2.4e9), "port", new Value.Text("RX2")));
        assertThat(reader.radio(catalog, "hackrf", RADIO).settings().values())
                .containsOnlyKeys("frequency_hz", "lna_db");
        assertThat(fault(() -> reader.radio(catalog, "uhf", RADIO)))
                .startsWith("--radio: unknown radio")
                .contains("Did you mean uhd?");
    }

    @Test
    void aRadiosRefusalPointsToItsKey() {
        LinkReader reader = open(LINK + "radio:\n  port: RX2\n  frequency_hz: 7 GHz\n");

        assertThat(fault(() -> reader.radio(catalog, "uhd", RADIO)))
                .startsWith("uplink.yaml:11: radio uhd tunes up to 6 GHz.");
    }

    @Test
    void theRadiosRateIsAWholeMultipleOfTheWaveforms() {
        assertThat(plan(open(LINK), "radio.sample_rate=15.36 MHz").sampleRate()).isEqualTo(15.36e6);
        assertThat(fault(() -> plan(open(link("radio: {sample_rate: 20e6}")))))
                .startsWith("uplink.yaml:9: sample_rate is 20 MHz")
                .contains("waveform's 7.68 MHz", "15.36 MHz or 23.04 MHz");
        assertThat(fault(() -> plan(open(LINK), "radio.sample_rate=1"))).contains("to 7.68 MHz, or change");
    }

    @Test
    void theSwitchIsSimulatedUnlessNamed() {
        assertThat(open(LINK).switchName(catalog)).isEmpty();
        SwitchConfig implied = open(link("switch: {offset_samples: -3}")).rfSwitch(catalog, SWITCH, warning -> {});
        SwitchConfig named =
                open(link("switch: {type: usrp-gpio, bank: 007}")).rfSwitch(catalog, SWITCH, warning -> {});

        assertThat(implied.stage().installed().name()).isEqualTo("simulated");
        assertThat(implied.offsetSamples()).isEqualTo(-3);
        assertThat(named.offsetSamples()).isZero();
        assertThat(named.stage().settings().get(FakeLinkPlugins.BANK)).isEqualTo("007");
        assertThat(named.refusal(Support.no("is too slow", "Wait.")).getMessage())
                .isEqualTo("uplink.yaml:9: switch usrp-gpio is too slow.\nWait.");
    }

    @Test
    void aSimulationIgnoresTheHardware() {
        assertThat(read(link(
                        "radio: {frequency_hz: 7 GHz, sample_rate: 5}",
                        "switch: {type: usrp-gpio, offset_samples: 2}",
                        "front_end: none")))
                .isEqualTo(read(LINK));
    }

    @Test
    void aSimulatedLinkUsesTheFrontEndAndRunNamesWhatItIgnores() {
        String text = link("snr_db: 20", "front_end: {cfo_hz: 2 kHz}");

        assertThat(plan(open(text)).air().orElseThrow().frontEnd().impairments().get(FrontEndKeys.CFO_HZ))
                .isEqualTo(2000);
        assertThat(plan(open(text), "front_end=none")
                        .air()
                        .orElseThrow()
                        .frontEnd()
                        .impairments()
                        .get(FrontEndKeys.CFO_HZ))
                .isZero();
        assertThat(read(link("snr_db: 20", "front_end: {clock_ppm: 2}")).warnings())
                .singleElement()
                .asString()
                .startsWith("uplink.yaml:9: run ignores clock_ppm in front_end");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "radio: uhd | --radio NAME:ADDRESS",
                "radio: {type: uhd} | --radio NAME:ADDRESS",
                "radio.frequncy_hz: 1 | Did you mean frequency_hz?",
                "radio.lna_db: 50 | too high",
                "radio.port: [a, b] | port cannot be a list",
                "radio: {port: } | port has no value",
                "frequency_hz: 1 | radio.frequency_hz",
                "switch: opera | The switches are: simulated, usrp-gpio.",
                "switch.bank: FP1 | It belongs to switch usrp-gpio",
                "switch.offset_samples: 1.5 | a whole number",
                "frame: long | must be a map"
            })
    void bothReadersCheckIt(String line, String hint) {
        assertThat(refusal(link(line)))
                .startsWith("uplink.yaml:9: ")
                .contains(hint)
                .isEqualTo(fault(() -> open(link(line)).configure(catalog, TX, warnings::add)));
    }

    @Test
    void theListingHasEveryKind() {
        assertThat(PluginHelp.list(catalog).lines().map(line -> line.split(" ", 2)[0]))
                .contains("code", "estimator", "radio", "switch");
        assertThat(PluginHelp.describe(catalog, "switches"))
                .contains("usrp-gpio")
                .doesNotContain("hackrf");
        assertThat(PluginHelp.describe(catalog, "conv")).contains("a fraction", "default: 1/2");
    }
}
