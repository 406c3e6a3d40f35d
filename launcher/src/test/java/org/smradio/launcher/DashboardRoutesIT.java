package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.control.client.TokenFolder;
import org.smradio.hw.standins.Prerequisites;

/** The page's routes, as a script meets them. */
class DashboardRoutesIT {
    private static final String HOST = "Host: localhost";

    @TempDir
    private static Path dir;

    private static LiveLink link;
    private static URI address;
    private static String token;

    @BeforeAll
    static void start() throws Exception {
        Files.writeString(dir.resolve("link.yaml"), """
                {modulation: qpsk, receiver: zf, channel: awgn, snr_db: 20, frame: {symbols: 16},
                 waveform: {type: ofdm, subcarriers: 36, fft: 64, spacing_hz: 60000}}
                """);
        link = LiveLink.brief(dir, "link.yaml", "--port=0", "--hang-seconds=600");
        address = URI.create(link.dashboard());
        token = "Authorization: Bearer " + address.getFragment().replace("token=", "");
    }

    @AfterAll
    static void stop() throws IOException {
        link.close();
    }

    private static String request(String line, String... headers) {
        return line + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
    }

    private static Socket send(String text) throws IOException {
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    private static int status(String line, String... headers) throws IOException {
        try (Socket socket = send(request(line, headers))) {
            return Integer.parseInt(
                    new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9));
        }
    }

    private static double number(Map<String, String> answer, String pointer) {
        return Double.parseDouble(answer.get(pointer));
    }

    @Test
    void everyDocumentedRouteNeedsTheTokenAndNoRouteServesAForeigner() throws IOException {
        List<String> api = Files.readAllLines(Program.ROOT.resolve("docs/reference/control-api.md")).stream()
                .filter(line -> line.matches("\\| `(GET|POST) /api/.*"))
                .map(line -> line.split("`", -1)[1])
                .toList();
        assertThat(api).contains("GET /api/signal", "GET /api/controls", "GET /api/wait", "POST /api/set");
        List<String> pages = List.of("GET /", "GET /main.js", "GET /uplot/uPlot.esm.js");

        for (String route : Stream.concat(api.stream(), pages.stream()).toList()) {
            assertThat(status(route, HOST)).as(route).isEqualTo(pages.contains(route) ? 200 : 401);
            assertThat(status(route, "Host: example.org", token)).as(route).isEqualTo(403);
            assertThat(status(route, HOST, "Origin: http://example.org", token))
                    .as(route)
                    .isEqualTo(403);
        }
    }

    @Test
    void theViewsShowTheLinkAsItWasSetUp() throws Exception {
        LiveLink.await(() -> link.get("signal").containsKey("/symbols/frame"));
        link.post("set", "front_end={level_db: -10}");
        try {
            long swapped = link.count("frames_sent");
            LiveLink.await(() -> number(link.get("signal"), "/symbols/frame") > swapped);
            double level = -10 - number(link.get("status"), "/settings/frame/backoff_db");
            // A snapshot may hold a control frame, which has another spectrum than the data.
            LiveLink.await(() -> {
                Map<String, String> now = link.get("signal");
                double inBand = number(now, "/spectrum/antennas/0/dbfs_per_hz/150");
                double noise = number(now, "/spectrum/antennas/0/dbfs_per_hz/250");
                return Math.abs(number(now, "/spectrum/antennas/0/level_dbfs") - level) < 1
                        && Math.abs(inBand - noise - 20) < 2;
            });
            Map<String, String> signal = link.get("signal");

            assertThat(number(signal, "/spectrum/first_hz")).isEqualTo(-64 * 60e3 / 2);
            assertThat(number(signal, "/response/pairs/0/gain_db/3")).isCloseTo(-10, within(5.0));
            assertThat(signal.get("/symbols/decided/7")).isNotNull().isEqualTo(signal.get("/symbols/sent/7"));
        } finally {
            link.post("set", "front_end={}");
        }
    }

    @Test
    void aClientThatNeverReadsHoldsUpNeitherTheLinkNorOthers() throws Exception {
        try (Socket stalled = send(request("GET /api/signal", HOST, token).repeat(400))) {
            LiveLink.await(() -> stalled.getInputStream().available() > 0);
            long frames = link.count("frames_sent");

            LiveLink.await(() -> link.count("frames_ok") > frames + 50);
            LiveLink.await(() -> Long.parseLong(link.get("signal").getOrDefault("/symbols/frame", "0")) > frames + 50);
        }
    }

    @Test
    void thePythonExampleSweepsTheGainIntoATableThatPlotDraws() throws Exception {
        Path table = dir.resolve("sweep.csv");
        ProcessBuilder command = new ProcessBuilder(
                Prerequisites.program("python3", "python3").toString(),
                Program.ROOT.resolve("experiments/scripts/gain_sweep.py").toString(),
                "--frames=60",
                "--seconds=120",
                table.toString(),
                "-16",
                "-12");
        command.environment().put(TokenFolder.VARIABLE, dir.resolve("tokens").toString());
        Process sweep = command.redirectErrorStream(true).start();
        String told = new String(sweep.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(sweep.waitFor()).as(told).isZero();

        List<Double> ber = Files.readAllLines(table).stream()
                .skip(1)
                .map(row -> Double.valueOf(row.split(",", -1)[1]))
                .toList();
        // QPSK at 4 and 8 dB has 0.056 and 0.0060, and the estimated channel costs a little.
        assertThat(ber.get(0)).isBetween(0.045, 0.12);
        assertThat(ber.get(1)).isBetween(0.004, 0.025);
        assertThat(link.get("status")).containsEntry("/settings/front_end/tx_gains_db/0", "0");

        Program.Finished plot =
                Program.run(dir, "plot", "sweep.csv", "--x", "tx_gain_db", "--y", "ber", "--out", "sweep.svg");
        assertThat(plot.status()).as(plot.err()).isZero();
        assertThat(dir.resolve("sweep.svg")).content().contains("tx_gain_db");
    }
}
