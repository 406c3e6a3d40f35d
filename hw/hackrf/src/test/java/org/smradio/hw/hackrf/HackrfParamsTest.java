package org.smradio.hw.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.radio.RadioPlugin.FREQUENCY_HZ;
import static org.smradio.api.radio.RadioPlugin.LO_OFFSET_HZ;
import static org.smradio.api.radio.RadioPlugin.RX_GAIN_DB;
import static org.smradio.hw.hackrf.Rig.TUNED;
import static org.smradio.hw.hackrf.Rig.context;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.Settings;
import org.smradio.api.Support;

/** Needs no library. */
class HackrfParamsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "a0; 10e6; 1; 1; IMPOSSIBLE; --rx-radio",
                "a0; 10e6; 2; 0; IMPOSSIBLE; needs 2 to send",
                "a0,; 10e6; 0; 2; IMPOSSIBLE; hexadecimal",
                "serial=a0; 10e6; 0; 1; IMPOSSIBLE; hexadecimal",
                "a0; 1.92e6; 1; 0; IMPOSSIBLE; sample_rate to 9.6e6",
                "a0; 30.72e6; 1; 0; IMPOSSIBLE; is 30.72 MS/s",
                "a0; 7.68e6; 1; 0; DOUBTFUL; sample_rate to 15.36e6",
                "0xA0 , a1; 20e6; 2; 0; FINE; ''"
            })
    void aLinkIsJudgedWithAWayOut(String address, double rate, int tx, int rx, Support.Verdict verdict, String words) {
        Support support = new HackrfPlugin().supports(context(address, rate, tx, rx), TUNED);

        assertThat(support.verdict()).isEqualTo(verdict);
        assertThat(support.reason() + support.fix()).contains(words);
    }

    @Test
    void aValueBeyondTheBoardPointsToItsKey() {
        assertThat(blamed(TUNED.with(FREQUENCY_HZ, 2450.0))).isEqualTo("frequency_hz");
        assertThat(blamed(TUNED.with(LO_OFFSET_HZ, -5e6))).isEqualTo("lo_offset_hz");
        assertThat(blamed(TUNED.with(RX_GAIN_DB, 103.0))).isEqualTo("rx_gain_db");
        assertThat(blamed(TUNED.with(RX_GAIN_DB, 20.0).with(HackrfPlugin.LNA_GAIN_DB, 24.0)))
                .isEqualTo("rx_gain_db");
    }

    private static String blamed(Settings settings) {
        return new HackrfPlugin().supports(context("", 10e6, 0, 1), settings).key();
    }

    @Test
    void everyReceiveGainIsSplitIntoStepsThatExist() {
        for (double asked = 0; asked <= 102; asked += 0.5) {
            Gains gains = Gains.of(false, TUNED.with(RX_GAIN_DB, asked));

            assertThat(gains.lna()).isIn(0, 8, 16, 24, 32, 40);
            assertThat(gains.vga()).isBetween(0, 62).isEven();
            assertThat(asked - gains.lna() - gains.vga()).isBetween(0.0, 1.5);
        }
    }
}
