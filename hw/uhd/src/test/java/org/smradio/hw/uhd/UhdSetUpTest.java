package org.smradio.hw.uhd;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.WithStandIn;
import org.smradio.hw.standins.contract.SetUpContract;

@WithStandIn(BenchStandIn.Uhd.class)
class UhdSetUpTest extends SetUpContract {
    UhdSetUpTest() {
        super(new UhdPlugin(), new BenchStandIn.Uhd());
    }

    @Test
    void severalOscillatorsAreTunedAtOneTimeButNoMixerIs() throws Exception {
        open(2, 0, "");

        assertThat(journal().stream().filter(line -> line.endsWith("timed")))
                .containsExactly("tx 0 oscillator 2450000000 timed", "tx 1 oscillator 2450000000 timed");
    }

    @Test
    void theMixerMakesUpForTheSynthesisersStep() throws Exception {
        set("frequency_hz=2450001000");

        assertThat(open(0, 2, "").actual().get(UhdPlugin.FREQUENCY_HZ)).isEqualTo(2450001000.0);
        assertThat(journal()).contains("rx 1 oscillator 2450000000", "rx 1 mixer -1000");
    }

    @Test
    void anLteRateNeedsTheRightMasterClock() throws Exception {
        rate = 7.68e6;

        assertRefused(0, 1, "", "it chose 7692307.692");
        assertThat(open(0, 1, "master_clock_rate=184.32e6").source()).isPresent();
    }

    @Test
    void theFrontEndsCanBeChosen() throws Exception {
        set("rx_subdev=B:0");

        assertRefused(0, 2, "", "but the radio has 1");
        open(0, 1, "");
        assertThat(journal()).contains("rx 1 oscillator 2450000000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time_source=external                    | no_pps=1           | No PPS detected
            time_source=external                    | boards=2 one_pps=1 | one of them missed the pulse
            clock_source=internal                   | boards=2           | 2 boards cannot stay aligned
            time_source=internal,external,external  | boards=2           | names 3 sources, but the radio has 2
            """)
    void clocksThatCannotBeAlignedAreRefused(String setting, String device, String message) throws Exception {
        set(setting + " timeout_s=0.5");

        assertRefused(0, 1, device, message);
    }

    @Test
    void aB210WhoseSpareChannelIsHiddenSaysSo() throws Exception {
        set("rx_subdev=A:0");

        assertRefused(2, 1, "model=B210", "needs both of its receive channels");
    }
}
