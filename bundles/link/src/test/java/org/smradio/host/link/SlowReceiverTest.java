package org.smradio.host.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.smradio.api.BadInputException;
import org.smradio.host.link.swap.ReceiverSpeed;
import org.smradio.plugins.lpsm.CandidateSearchPlugin;
import org.smradio.plugins.lpsm.LpsmPlugin;
import org.smradio.plugins.waveforms.ScFdmaPlugin;

class SlowReceiverTest extends BenchTest {
    private static final String[] LPSM = {
        "tx=2", "rx=4", "precoder=lpsm", "waveform={type: sc-fdma, subcarriers: 300, fft: 512}"
    };

    @Test
    void nearMlIsRefusedForItsCostBeforeItIsBuilt() {
        List.of(new CandidateSearchPlugin.NearMlSearch(), new LpsmPlugin(), new ScFdmaPlugin())
                .forEach(bench::install);
        for (String receivers : List.of("receiver=near-ml", "receiver=mmse,near-ml")) {
            assertThatThrownBy(() -> bench.link()
                            .set(LPSM)
                            .set(receivers)
                            .hangSeconds(10)
                            .run())
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("near-ml is far too slow", "at least 14 s", "6.9 ms", "--hang-seconds")
                    .matches(refusal -> ReceiverSpeed.caused((BadInputException) refusal));
        }
    }

    @Test
    void oneThatStatesNoCostIsJudgedByItsProcessorTime() throws Exception {
        CompletableFuture<Thread> running = new CompletableFuture<>();
        bench.install(new Scripted("heavy", () -> (frame, payload) -> {
            running.complete(Thread.currentThread());
            while (!Thread.currentThread().isInterrupted()) {
                Thread.onSpinWait();
            }
        }));
        Bench.Running link = bench.link()
                .radio("device")
                .set("radio.tx_gain_db=10")
                .send("udp:0")
                .hangSeconds(100)
                .start();
        assertThatThrownBy(() -> link.control().set(List.of("receiver=heavy")))
                .hasMessageContainingAll("heavy is far too slow", "computed for 3 s");
        running.get().join();
        assertThat(link.stop().status().swaps()).isEmpty();
    }
}
