package org.smradio.hw.standins.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smradio.api.radio.RadioPlugin.FREQUENCY_HZ;
import static org.smradio.api.radio.RadioPlugin.RX_GAIN_DB;
import static org.smradio.api.radio.RadioPlugin.TX_GAIN_DB;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.RadioPlugin;
import org.smradio.hw.standins.BenchStandIn;

/** Opening a radio: what it is told, and what is refused. */
public abstract class SetUpContract extends DriverFixture {
    protected SetUpContract(RadioPlugin plugin, BenchStandIn standIn) {
        super(plugin, standIn);
    }

    @Test
    void aDeviceOpensByTheAddressUnderWhichItWasFound() throws Exception {
        List<RadioPlugin.Device> found = plugin.discover();

        assertThat(found).singleElement().matches(device -> device.description().contains("stand-in"));
        RadioContext context = new RadioContext(found.get(0).address(), rate, 0, 1, "", warnings::add);
        try (Radio radio = plugin.create(context, settings())) {
            assertThat(radio.sink()).isEmpty();
            assertThat(radio.source().orElseThrow().realTime()).isTrue();
        }
    }

    @Test
    void theSettingsReachEveryChannelAndComeBackAsTheDeviceTookThem() throws Exception {
        set("tx_gain_db=10.2 rx_gain_db=20.1 lo_offset_hz=2e6 rx_antenna=tx/rx bandwidth_hz=8000400");
        set("clock_source=External");

        Radio radio = open(2, 2, "");

        assertThat(radio.actual().get(TX_GAIN_DB)).isEqualTo(10);
        assertThat(radio.actual().get(RX_GAIN_DB)).isEqualTo(20);
        assertThat(radio.actual().get(FREQUENCY_HZ)).isEqualTo(2.45e9);
        assertThat(Double.valueOf(radio.actual().values().get("bandwidth_hz").text()))
                .isEqualTo(8e6);
        assertThat(journal())
                .contains("board 0 clock external", "rx 0 antenna TX/RX", "rx 1 antenna TX/RX", "tx 1 gain 10")
                .contains("tx 0 oscillator 2452000000", "rx 1 oscillator 2452000000", "tx 1 bandwidth 8000000")
                .noneMatch(line -> line.startsWith("burst"));
        assertThat(warnings).isEmpty();
    }

    @Test
    void theTransmitterIsTurnedDownBeforeItIsTunedAndOnlyChosenChannelsAreTouched() throws Exception {
        set("tx_channels=1");

        open(1, 0, "");

        assertThat(journal().get(1)).matches("tx 1 gain (0|-12)");
        assertThat(journal()).noneMatch(line -> line.startsWith("tx 0") || line.startsWith("rx"));
    }

    @Test
    void aReceiverAloneNeverTouchesTheTransmitter() throws Exception {
        set("tx_gain_db");

        Radio radio = open(0, 1, "");

        assertThat(radio.actual().get(RX_GAIN_DB)).isIn(15.5, 25.0); // The middle of either stand-in's range.
        assertThat(journal()).noneMatch(line -> line.startsWith("tx"));
    }

    @Test
    void aFilterThatCutsTheSignalIsPointedOut() {
        set("bandwidth_hz=500e3");

        open(0, 1, "");

        assertThat(warnings).singleElement().asString().contains("500000 Hz wide", "bandwidth_hz to 750000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"frequency_hz", "tx_gain_db"})
    void nothingIsOpenedToSendWithoutAFrequencyAndAGain(String key) throws Exception {
        set(key);

        assertThatThrownBy(() -> open(1, 0, ""))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("transmits nothing without radio." + key);
        assertThat(journal()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tx_gain_db=-40         |                 | no transmit gain of -40 dB
            rx_gain_db=90          |                 | no receive gain of 90 dB
            frequency_hz=9e9       |                 | cannot receive at 9000000000 Hz; it chose
            lo_offset_hz=500e6     |                 | make radio.lo_offset_hz smaller
            rx_antenna=LNAW        |                 | Choose one of: RX2, TX/RX.
            clock_source=atomic    |                 | no clock_source named "atomic"
            tx_channels=2          |                 | needs the transmit channels [2], but the radio has 2
            tx_channels=0,1        |                 | needs 1 different whole numbers in tx_channels
            rx_channels=0.5        |                 | needs 1 different whole numbers in rx_channels
            clock_source=external  | no_ref=1        | does not lock to its external reference
            clock_source=internal  | no_lo=1         | receive channel 0 does not lock at 2450000000 Hz
            clock_source=external  | broken_sensor=1 | cannot be opened: the sensor does not answer
            clock_source=internal  | serial=other    | To list devices: smradio radios
            """)
    void whatTheDeviceCannotDoIsRefusedAndLeavesNothingOpen(String setting, String device, String message)
            throws Exception {
        set(setting + " timeout_s=0.5");

        assertRefused(1, 1, device == null ? "" : device, message);
    }

    @Test
    void aRateThatTheDeviceRoundsIsRefused() throws Exception {
        rate = 120e3;

        assertRefused(0, 1, "", "cannot receive at 120000 samples/s; it chose ");
    }

    protected final void assertRefused(int tx, int rx, String device, String message) throws Exception {
        assertThatThrownBy(() -> open(tx, rx, device))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
        if (journal().contains("open")) {
            assertThat(journal()).noneMatch(line -> line.startsWith("burst"));
            awaitJournal("free");
        }
    }

    @Test
    void aTransmitGainBetweenTwoStepsIsRoundedDown() throws Exception {
        set("tx_gain_db=10.9");

        Radio radio = open(1, 1, "");

        assertThat(radio.actual().get(TX_GAIN_DB)).isBetween(10.0, 10.5);
        assertThat(journal()).doesNotContain("tx 0 gain 11");
    }

    @Test
    void gainsChangeWhileItStreamsOrNotAtAll() throws Exception {
        Radio radio = open(1, 1, "cable=counter");
        readCounter(radio, 1, CHUNK);

        radio.changeGains(settings().with(TX_GAIN_DB, 7.1).with(RX_GAIN_DB, 11.0));
        assertThatThrownBy(() ->
                        radio.changeGains(settings().with(TX_GAIN_DB, 99.0).with(RX_GAIN_DB, 5.0)))
                .isInstanceOf(BadInputException.class);

        assertThat(radio.actual().get(TX_GAIN_DB)).isEqualTo(7);
        assertThat(journal()).endsWith("tx 0 gain 7").contains("rx 0 gain 11").doesNotContain("rx 0 gain 5");
        assertThat(readCounter(radio, 1, CHUNK)).isEmpty();
    }

    @Test
    void aB210KeepsItsFiltersAndItsTimeThoughItsStreamsChangeTheMasterClock() throws Exception {
        set("bandwidth_hz=8e6 time_source=external");

        open(2, 2, "model=B210");

        assertThat(journal())
                .containsSubsequence("new master clock", "board 0 pulse", "rx 0 bandwidth 8000000")
                .containsSubsequence("new master clock", "tx 0 bandwidth 8000000")
                .containsSubsequence("tx 1 oscillator 2450000000", "open tx stream of 2");
    }
}
