package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** {@code tx} and {@code rx} as two processes, joined by ZeroMQ, each with its control port. */
class TwoHostsIT {
    private static final String EXPERIMENT = """
            modulation: qpsk
            waveform: {type: ofdm, subcarriers: 48, fft: 64, cp: 16, spacing_hz: 3750}
            frame: {symbols: 16}
            channel: awgn
            snr_db: 40
            receiver: mmse
            """;

    private static final String SINGLE_CARRIER = "waveform={type: zp-sc, symbols: 32, guard: 4, sample_rate: 120 kHz}";

    @TempDir
    private Path dir;

    @Test
    @EnabledIfSystemProperty(named = "smradio.effort", matches = ".+", disabledReason = "It starts two more programs")
    void aCurveFromARecordingLeavesOutTheFramesOfAnotherWaveform() throws Exception {
        Files.writeString(dir.resolve("lab.yaml"), EXPERIMENT);
        try (LiveLink link = LiveLink.brief(dir, "lab.yaml", "--port=0")) {
            link.post("set", SINGLE_CARRIER);
            link.post("recording/start", "recording=sigmf:air");
            link.post("set", "waveform={type: ofdm, subcarriers: 48, fft: 64, cp: 16, spacing_hz: 3750}");
            link.post("set", SINGLE_CARRIER);
            link.post("set", "waveform={type: ofdm, subcarriers: 48, fft: 64, cp: 16, spacing_hz: 3750}");
            link.post("stop");

            Program.Finished run = link.start("run", "lab.yaml", "--from=sigmf:air", "--set=snr_db=[30, 31]")
                    .await();
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.err()).doesNotContain("missing from the recording");
        }
        assertThat(JsonText.byPointer(Files.readAllBytes(dir.resolve("results/lab/results.json"))))
                .containsEntry("/curves/0/points/0/bit_errors", "0");
    }

    @Test
    void theTransmitterIsSteeredAndTheReceiverFollows() throws Exception {
        Files.writeString(dir.resolve("lab.yaml"), EXPERIMENT);
        String radio;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            radio = "--radio=zmq:" + free.getLocalPort();
        }
        try (LiveLink tx = LiveLink.end("tx", dir, "lab.yaml", radio, "--through-channel", "--port=0");
                LiveLink rx = LiveLink.end("rx", dir, "lab.yaml", radio, "--port=0")) {
            LiveLink.await(() -> rx.count("frames_ok") > 0);

            Map<String, String> swap = tx.post("set", "modulation=16qam", SINGLE_CARRIER, "front_end.tx_gains_db=[-6]");
            LiveLink.await(() -> swap.get("/frame").equals(rx.get("status").get("/swaps/0/frame")));
            assertThat(rx.get("status"))
                    .containsEntry("/settings/modulation/type", "16qam")
                    .containsEntry("/settings/waveform/type", "zp-sc");
            assertThat(tx.get("status")).containsEntry("/swaps/0/frame", swap.get("/frame"));
            assertThat(tx.ctl("set", "receiver=zf").out())
                    .as("without --port, ctl takes the receiver")
                    .contains("receiver mmse to zf");

            assertThat(tx.ctl("--port", tx.port(), "stop").out()).containsPattern("Frames: \\d+ sent");
            assertThat(rx.program().await().status()).isZero();
        }
        assertThat(JsonText.map(dir.resolve("results/lab/link.json")))
                .containsEntry(
                        "frames_ok",
                        JsonText.map(dir.resolve("results/lab-tx/link.json")).get("frames_sent"));
    }
}
