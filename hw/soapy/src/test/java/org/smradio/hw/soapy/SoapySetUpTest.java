package org.smradio.hw.soapy;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.WithStandIn;
import org.smradio.hw.standins.contract.SetUpContract;

@WithStandIn(BenchStandIn.Soapy.class)
class SoapySetUpTest extends SetUpContract {
    SoapySetUpTest() {
        super(new SoapyPlugin(), new BenchStandIn.Soapy());
    }

    @Test
    void theAutomaticGainIsOffAndTheTimeIsSetOnThePulse() throws Exception {
        set("time_source=external");

        open(0, 1, "");

        assertThat(journal()).containsSubsequence("board 0 time external", "board 0 pulse", "rx 0 agc 0");
    }

    @Test
    void aHalfDuplexDeviceWorksOneWayOnly() throws Exception {
        assertRefused(1, 1, "half_duplex=1", "--rx-radio");
        assertThat(open(1, 0, "half_duplex=1").sink()).isPresent();
    }

    @Test
    void anOffsetIsRefusedWhereNoMixerCanTakeItBack() throws Exception {
        set("lo_offset_hz=1e6");

        assertRefused(0, 1, "plain=1", "it chose 2451000000 Hz");
    }

    @Test
    void aModulesOwnRefusalIsPassedOn() throws Exception {
        rate = 100e6;

        assertRefused(0, 1, "", "setSampleRate() failed");
    }

    @Test
    void aLimeSdrIsListedByItsSerialNumber() {
        assertThat(plugin.discover().get(0).address()).isEqualTo("driver=standin,serial=1D4C2A");
    }

    @Test
    void aLimeSdrsMixerTakesTheOffsetBack() throws Exception {
        set("lo_offset_hz=2e6");

        assertThat(open(2, 2, "model=LimeSDR-USB").actual().get(SoapyPlugin.FREQUENCY_HZ))
                .isEqualTo(2.45e9);
        assertThat(journal())
                .contains("rx 1 oscillator 2452000000", "rx 1 mixer -2000000")
                .contains("tx 1 oscillator 2452000000", "tx 1 mixer -2000000");
    }
}
