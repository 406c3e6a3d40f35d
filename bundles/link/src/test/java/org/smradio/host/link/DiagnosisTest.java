package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DiagnosisTest extends BenchTest {
    @Test
    void framesThatAllComeOutAsGuessworkNameWhatBothEndsMustShare() throws Exception {
        bench.tx().seconds(0.02).run();
        assertThat(bench.rx().run().status().warnings()).isEmpty();

        flip(1);
        LinkStatus measured = bench.rx().run().status();
        assertThat(measured.frames().ok()).isZero();
        assertThat(measured.warnings()).isEmpty();

        flip(FakeModem.QPSK_CAPACITY * 3 / 4);
        assertThat(bench.rx().run().status().warnings())
                .singleElement()
                .asString()
                .contains("none passed its CRC", "waveform: {type: ofdm", "frame: {symbols: ", "pilot_spacing: ");
    }

    @Test
    void anImpossibleLevelPointsAtTheType() throws Exception {
        bench.tx().seconds(0.02).run();
        bench.tape.tape.forEach(samples -> {
            Arrays.fill(samples.re(0), 1e30f);
            Arrays.fill(samples.im(0), 0);
        });
        assertThat(bench.rx().run().status().warnings())
                .singleElement()
                .asString()
                .contains("No frame was found", "type or byte order");
    }

    private void flip(int bytes) {
        for (int place : bench.tape.dataFrames()) {
            float[] frame = bench.tape.tape.get(place).re(0);
            for (int i = 20; i < 20 + bytes; i++) {
                frame[i] = (Math.round(512 * frame[i]) ^ (bytes == 1 ? 1 : 255)) / 512f;
            }
        }
    }
}
