package org.smradio.hw.soapy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;
import org.smradio.hw.standins.BenchStandIn;
import org.smradio.hw.standins.WithStandIn;
import org.smradio.hw.standins.contract.StreamContract;

@WithStandIn(BenchStandIn.Soapy.class)
class SoapyStreamTest extends StreamContract {
    SoapyStreamTest() {
        super(new SoapyPlugin(), new BenchStandIn.Soapy());
    }

    @Test
    void aDeviceWithoutTimeOrReportsSendsEverythingBeforeItIsTurnedOff() throws Exception {
        Samples signal = signal(2, 100_000);

        assertReceived(loopBack(open(2, 2, "plain=1"), signal, 2), signal, 0);
        send(open(1, 0, "plain=1 speed=1 buffer=800000"), signal(1, 700_000));

        assertThat(journal()).contains("rx start", "burst").endsWith("burst end", "tx off");
    }

    @Test
    void anUntimedStreamGoesOnByItselfAfterAnUnderflow() throws Exception {
        set("timed_start=false");
        Samples signal = signal(2, 200_000);
        Radio radio = open(2, 2, "underflow_at=20000");

        assertReceived(loopBack(radio, signal, 2), signal, 0);
        assertThat(radio.mishaps().underflows()).isEqualTo(1);
        assertThat(journal()).doesNotContain("burst timed", "rx start timed");
    }

    @Test
    void withoutTimeStampsAGapHasNoLength() throws IOException {
        Radio radio = open(0, 1, "plain=1 cable=counter overflow_at=20000");

        assertThat(readCounter(radio, 1, 50_000)).containsExactly(Samples.UNKNOWN_GAP);
        assertThat(radio.mishaps().overflows()).isEqualTo(1);
    }

    @Test
    void aLossThatShowsOnlyInTheTimeStampsIsCountedToo() throws IOException {
        Radio radio = open(0, 1, "model=LimeSDR-USB cable=counter overflow_at=20000 gap=77");

        assertThat(readCounter(radio, 1, 50_000)).containsExactly(77L);
        assertThat(radio.mishaps().overflows()).isEqualTo(1);
    }

    @Test
    void stoppingTheBundleEndsTheBurst() throws Exception {
        open(1, 0, "").sink().orElseThrow().write(signal(1, CHUNK));

        ((SoapyPlugin) plugin).deactivate();

        assertThat(journal()).contains("burst end").endsWith("free tx stream", "free");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aBladeRfReceivesTwoChannelsWithoutGapsThoughItsTimeStampIsConstant(int tx) throws Exception {
        Samples signal = signal(tx, 60_000);
        Radio radio = open(tx, 2, "model=bladerf2");

        Received received = loopBack(radio, signal, 2);

        assertReceived(received, signal, 0);
        assertThat(received.pauses()).isEmpty();
        assertThat(radio.mishaps().overflows()).isZero();
    }

    @Test
    void aLimeSdrThatOnlyTransmitsGoesOnAfterAnUnderflow() throws Exception {
        Radio radio = open(2, 0, "model=LimeSDR-USB underflow_at=20000");

        send(radio, signal(2, 60_000));

        assertThat(journal()).containsSubsequence("underflow", "burst end").doesNotContain("late packet");
        assertThat(radio.mishaps().underflows()).isEqualTo(1);
    }
}
