package org.smradio.host.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.control.client.ControlClient;
import org.smradio.host.control.client.Endpoint;

/** The guards and limits, on a port of the test's own. */
@Timeout(120)
class ControlPortTest {
    private static final CountDownLatch WAITING = new CountDownLatch(Limits.QUEUED);
    private static final CountDownLatch GO_ON = new CountDownLatch(1);
    private static ControlPort port;
    private static ControlClient client;
    private static String token;

    @BeforeAll
    static void serve() throws IOException {
        port = ControlPort.bind(OptionalInt.of(0), 0);
        port.add(List.of(
                new Route("GET", "/", Route.Access.PAGE, call -> Reply.text("text/html", "page")),
                Route.get("/api/status", call -> Reply.text("text/plain", "secret")),
                Route.get(
                        "/api/broken",
                        call -> new Reply.Later(CompletableFuture.completedFuture(null), () -> {
                            throw new StackOverflowError();
                        })),
                Route.get("/api/large", call -> Reply.ok("text/plain", new byte[1 << 20])),
                Route.post(
                        "/api/set",
                        call -> Reply.text("text/plain", call.fields().toString())),
                Route.post("/api/slow", call -> {
                    WAITING.countDown();
                    GO_ON.await();
                    return Reply.text("text/plain", "");
                }),
                new Route(
                        "POST",
                        "/api/install",
                        Route.Access.UPLOAD,
                        call -> Reply.ok("text/plain", call.body().readAllBytes()))));
        port.serve(warning -> {});
        client = new ControlClient(new Endpoint(port.port(), port.token(), ""));
        token = "Authorization: Bearer " + port.token();
    }

    @AfterAll
    static void close() throws IOException {
        port.close();
    }

    private static Socket send(String text) throws IOException {
        Socket socket = new Socket(Endpoint.ADDRESS, port.port());
        socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    private static String head(String request, String... headers) {
        return request + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
    }

    private static String ask(String request, String... headers) throws IOException {
        try (Socket socket = send(head(request, headers))) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String set(String body) throws IOException {
        return new String(client.post("set", body.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
    }

    @Test
    void aLateAnswerThatFailsStillEndsItsRequest() throws IOException {
        assertThat(ask("GET /api/broken", "Host: localhost", token)).startsWith("HTTP/1.1 500");
    }

    @Test
    void twoTokensAtOnceAreRefusedAndNotShown() {
        assertThatThrownBy(() -> new ControlClient(new Endpoint(port.port(), "abc123\ndef456", "")))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("abc123");
    }

    @Test
    void onlyPagesComeWithoutTheToken() throws IOException {
        assertThat(ask("GET /", "Host: localhost")).contains(" 200 ", "Content-Security-Policy");
        assertThat(ask("GET /api/status", "Host: localhost", token)).endsWith("secret");
        for (String wrong : List.of("A: b", "Authorization: Bearer", token + "0", token.substring(0, 60))) {
            for (String request : List.of("GET /api/status", "POST /api/set", "POST /api/install", "GET /api/none")) {
                assertThat(ask(request, "Host: localhost", wrong)).startsWith("HTTP/1.1 401");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:9000, http://localhost:9000, 200",
        "[::1]:9000, http://[::1]:9000, 200",
        "example.test, http://example.test, 403",
        "localhost.example.test, http://localhost.example.test, 403",
        "localhost:9000, http://localhost:9001, 403",
        "localhost:9000, null, 403"
    })
    void aForeignHostOrOriginIsRefusedOnEveryRoute(String host, String origin, int status) throws IOException {
        for (String request : List.of("GET /", "GET /api/status")) {
            assertThat(ask(request, "Host: " + host, "Origin: " + origin, token))
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void misdirectedAndOversizedRequestsAreToldSoInJson() throws IOException {
        String host = "Host: localhost";
        assertThat(ask("GET /api/none", host, token)).contains(" 404 ", "\"error\"");
        assertThat(ask("GET /api/set", host, token)).contains(" 405 ", "Allow: POST");
        assertThat(ask("GET /api/status?a=%zz", host, token)).contains(" 400 ", "\"error\"");
        assertThat(ask("GET /", host, "A: " + "a".repeat(Limits.HEADER_BYTES))).contains(" 431 ", "\"error\"");
        assertThat(ask("POST /api/set", host, token, "Content-Length: " + (Limits.JSON_BYTES + 1)))
                .contains(" 413 ");
        assertThat(ask("POST /api/install", host, token, "Content-Length: " + (Limits.JAR_BYTES + 1)))
                .contains(" 413 ");
    }

    @Test
    void fieldsKeepTheirOrderAndTakeAnyValue() throws IOException {
        assertThat(set("\uFEFF{\"snr_db\": 1.50, \"receiver\": [\"zf\", {\"type\": \"ml\"}], \"a\": \"×\"}"))
                .containsSubsequence("snr_db, text=1.50", "text=[\"zf\",{\"type\":\"ml\"}]", "text=×");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{\"a\": ", "{} {}", "a=b", "{\"a\": [[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]}"})
    void anyOtherBodyIsBadInput(String body) {
        assertThatThrownBy(() -> set(body))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("JSON object");
    }

    @Test
    void aLargeUploadArrivesWhole() throws IOException {
        byte[] jar = new byte[3_000_001];
        new SplittableRandom(1).nextBytes(jar);
        assertThat(Arrays.mismatch(client.post("install", jar), jar)).isEqualTo(-1);
    }

    @Test
    void stalledClientsAndWaitingChangesHoldUpNothing() throws Exception {
        List<Socket> sockets = new ArrayList<>();
        try {
            for (int i = 0; i < Limits.THREADS + 2; i++) {
                sockets.add(send("GET /api/sta"));
                sockets.add(send(head("POST /api/set", "Host: localhost", token, "Content-Length: 9") + "{"));
                sockets.add(send(head("GET /api/large", "Host: localhost", token)));
            }
            assertThat(set("{}")).isEqualTo("[]");
            for (int i = 0; i < Limits.QUEUED; i++) {
                sockets.add(send(head("POST /api/slow", "Host: localhost", token)));
            }
            WAITING.await();

            assertThat(client.get("status")).asString(StandardCharsets.UTF_8).isEqualTo("secret");
            assertThatThrownBy(() -> set("{}")).hasMessageContaining("already waiting");
        } finally {
            GO_ON.countDown();
            sockets.get(sockets.size() - 1).getInputStream().readAllBytes();
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Test
    void aBusyPortIsRefusedOnlyIfItWasAskedFor() throws IOException {
        assertThatThrownBy(() -> ControlPort.bind(OptionalInt.of(port.port()), 0))
                .hasMessageContaining("in use");
        assertThatThrownBy(() -> ControlPort.bind(OptionalInt.of(70000), 0)).hasMessageContaining("no such port");
        try (ControlPort other = ControlPort.bind(OptionalInt.empty(), port.port())) {
            assertThat(other.port()).isNotEqualTo(port.port());
            assertThat(other.token()).hasSize(64).isNotEqualTo(port.token());
        }
    }
}
