package org.smradio.hw.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.api.radio.RadioPlugin.FREQUENCY_HZ;
import static org.smradio.api.radio.RadioPlugin.RX_GAIN_DB;
import static org.smradio.api.radio.RadioPlugin.TX_GAIN_DB;
import static org.smradio.hw.standins.HackrfStandIn.await;
import static org.smradio.hw.standins.HackrfStandIn.run;
import static org.smradio.hw.standins.HackrfStandIn.set;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioPlugin.Device;

class SetUpTest extends Rig {
    @Test
    void nothingRadiatesWithoutAGainOrBeforeASample() throws Exception {
        assertThatThrownBy(() -> sender("a0", Settings.NONE.with(FREQUENCY_HZ, 1e9)))
                .hasMessageContaining("transmits nothing without radio.tx_gain_db");

        Radio tx = sender("a0", TUNED);
        tx.sink().orElseThrow().finish();

        assertState("0.starts=0 0.frequency=2.45e9 0.rate=10e6 0.filter=7e6");
    }

    @Test
    void whatAnotherProgramLeftOnIsTurnedOff() throws Exception {
        set("0.amplifier=1 0.bias_tee=1 0.hw_sync=1");

        send(
                sender("a0", TUNED.with(HackrfPlugin.RX_AMPLIFIER, true).with(HackrfPlugin.RX_BIAS_TEE, true)),
                noise(1, 1));
        listening("a2", TUNED.with(HackrfPlugin.RX_AMPLIFIER, true).with(HackrfPlugin.RX_BIAS_TEE, true));

        assertState("0.amplifier=0 0.bias_tee=0 2.amplifier=1 2.bias_tee=1");
    }

    @Test
    void aRunningArrayLeavesNothingThatWouldHangTheNextProgram() throws Exception {
        Radio rx = listening("a2,a3", TUNED);
        assertState("3.hw_sync=1 3.rx_limit=32 2.clkout=1");

        run(BLOCK);

        await("3.hw_sync", 0);
        assertState("2.rx_limit=0 3.rx_limit=0");
        rx.close();
        assertState("2.clkout=0 2.mode=0 3.mode=0");
    }

    @Test
    void gainsAreRoundedDownReportedAndChangedWhileStreaming() throws Exception {
        Radio rx = listening("a2,a3", TUNED.with(RX_GAIN_DB, 37.5));
        Radio tx = sender("a0", TUNED.with(TX_GAIN_DB, 12.9));
        assertState("3.lna=16 3.vga=20 0.tx_gain=12");
        assertThat(rx.actual().get(RX_GAIN_DB)).isEqualTo(36);
        assertThat(tx.actual().get(TX_GAIN_DB)).isEqualTo(12);

        rx.changeGains(TUNED.with(RX_GAIN_DB, 102.0));
        tx.changeGains(TUNED.with(TX_GAIN_DB, 47.0));
        assertThatThrownBy(() -> tx.changeGains(TUNED.with(TX_GAIN_DB, 48.0))).isInstanceOf(BadInputException.class);

        assertState("2.lna=40 3.vga=62 0.tx_gain=47 2.starts=1");
        assertThat(tx.actual().get(TX_GAIN_DB)).isEqualTo(47);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "0.api=261; a0; old firmware (USB API 1.05)",
                "0.denied=1; a0; udev",
                "speed=0; ''; could mean any of 4 boards",
                "speed=0; ff; Choose from: 157863dc2b4f1ca0",
                "speed=0; a0,CA0; one board twice",
                "no_clock_cable=1; a0,a1; finds no clock at CLKIN",
                "0.attached=0 1.attached=0 2.attached=0 3.attached=0; a0; No HackRF is attached"
            })
    void aBoardThatCannotBeUsedIsExplained(String bench, String address, String message) {
        set(bench);

        assertThatThrownBy(() -> sender(address, TUNED))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theOnlyBoardNeedsNoSerialAndCannotBeBothEnds() {
        set("0.attached=0 1.attached=0 2.attached=0");
        sender("", TUNED);

        assertThatThrownBy(() -> receiver("", TUNED)).hasMessageContainingAll("Resource busy", "half duplex");
    }

    @Test
    void discoveryListsEachBoardAndExplainsOneWithoutPermission() {
        set("1.denied=1 2.attached=0 3.attached=0");

        assertThat(plugin.discover())
                .hasSize(2)
                .startsWith(new Device("157863dc2b4f1ca0", "HackRF One"))
                .last()
                .matches(device -> device.description().contains("udev"));
    }

    @Test
    void aProChoosesItsOwnFilterSoNoWidthIsReported() {
        set("1.id=5");
        Settings narrow = TUNED.with(HackrfPlugin.BANDWIDTH_HZ, 5e6);

        assertThat(sender("a0", narrow).actual().find(HackrfPlugin.BANDWIDTH_HZ))
                .contains(5e6);
        assertThat(sender("a1", narrow).actual().find(HackrfPlugin.BANDWIDTH_HZ))
                .isEmpty();

        assertState("0.filter=5e6 1.filter=7.5e6");
        assertThat(warnings).singleElement().asString().contains("ignores radio.bandwidth_hz");
    }
}
