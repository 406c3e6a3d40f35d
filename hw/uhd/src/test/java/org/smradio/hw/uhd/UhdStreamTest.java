package org.smradio.hw.uhd;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.WithStandIn;
import org.smradio.hw.standins.contract.StreamContract;

@WithStandIn(BenchStandIn.Uhd.class)
class UhdStreamTest extends StreamContract {
    UhdStreamTest() {
        super(new UhdPlugin(), new BenchStandIn.Uhd());
    }

    @Test
    void twoBoardsSendFourChannelsInLineAtARateThatIsNoWholeNumber() throws Exception {
        rate = 200e6 / 300;
        set("clock_source=internal,external");
        Samples signal = signal(4, 30_000);

        assertReceived(loopBack(open(4, 4, "boards=2"), signal, 4), signal, 0);
        assertThat(journal())
                .containsSubsequence("board 0 clock internal", "board 1 clock external", "board 1 time external")
                .containsSubsequence("board 0 pulse", "board 1 pulse", "rx 3 oscillator 2450000000 timed")
                .doesNotContain("wrong time stamp");
    }

    @Test
    void stoppingTheBundleEndsTheBurst() throws Exception {
        Radio radio = open(1, 0, "");
        radio.sink().orElseThrow().write(signal(1, CHUNK));

        ((UhdPlugin) plugin).deactivate();

        assertThat(journal()).endsWith("burst end", "free tx stream", "free");
    }
}
