package org.smradio.host.control.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;
import org.smradio.host.json.JsonMapping;

/** Calls one link. A refusal is a {@link BadInputException}; any other failure is an {@link IOException}. */
public final class ControlClient {
    public static final String TOKEN_VARIABLE = "SMRADIO_TOKEN";
    private static final int CONNECT_MILLIS = 5000;
    private static final int PROBE_MILLIS = 2000;
    private static final int ANSWER_MILLIS = 300_000;

    /** A transmitter installs nothing here, and a tunnel that has broken may merely fall silent. */
    private static final int TRANSMITTER_MILLIS = 60_000;

    private final Endpoint endpoint;
    private final int timeoutMillis;

    public ControlClient(Endpoint endpoint) {
        this(endpoint, ANSWER_MILLIS);
    }

    private ControlClient(Endpoint endpoint, int timeoutMillis) {
        // Java would refuse the header with a stack trace that shows the token.
        if (!endpoint.token().matches("\\p{Graph}+")) {
            throw new BadInputException(
                    "The token is not one word of ASCII characters.",
                    "Put one token into %s, and nothing else.".formatted(TOKEN_VARIABLE));
        }
        this.endpoint = endpoint;
        this.timeoutMillis = timeoutMillis;
    }

    /**
     * The link on that port, or else the only one. Of a {@code tx} and an {@code rx}, it is the {@code rx}.
     *
     * @throws BadInputException if there are several
     * @throws IOException if there is none
     */
    public static ControlClient find(OptionalInt port) throws IOException {
        return find(TokenFolder.ofUser(), port);
    }

    /** The {@code tx} behind that port, which may be the end of a tunnel. */
    public static ControlClient ofTransmitter(int port) throws IOException {
        Endpoint.checkPort("--tx-port", port, 1);
        try {
            return new ControlClient(find(OptionalInt.of(port)).endpoint, TRANSMITTER_MILLIS);
        } catch (IOException e) {
            throw new BadInputException(
                    "--tx-port %d: there is no token for a transmitter on that port.".formatted(port),
                    "Start smradio tx. If it runs on another host, put the token from its file there into %s."
                            .formatted(TOKEN_VARIABLE));
        }
    }

    static ControlClient find(TokenFolder folder, OptionalInt port) throws IOException {
        port.ifPresent(number -> Endpoint.checkPort(number, 1));
        Optional<String> token = TokenFolder.variable(TOKEN_VARIABLE);
        if (port.isPresent() && token.isPresent()) {
            return new ControlClient(new Endpoint(port.getAsInt(), token.get().strip(), ""));
        }
        List<Endpoint> all = folder.running();
        List<Endpoint> found = all.stream()
                .filter(each -> port.isEmpty() || each.port() == port.getAsInt())
                .toList();
        if (found.size() > 1) {
            found = found.stream().filter(ControlClient::isHere).toList();
        }
        List<Endpoint> receiving =
                found.stream().filter(each -> !each.onlyTransmits()).toList();
        if (receiving.size() == 1) {
            return new ControlClient(receiving.get(0));
        }
        if (found.size() > 1) {
            throw new BadInputException(found.size() + " links are running.", "Choose one:" + listed(found));
        }
        if (found.isEmpty()) {
            throw new IOException("No link is running%s: %s has no token for one.\n%s"
                    .formatted(
                            port.isPresent() ? " on port " + port.getAsInt() : "",
                            folder.dir(),
                            all.isEmpty() || port.isEmpty()
                                    ? "Start one with smradio link, tx or rx, as this user."
                                    : "These are running:" + listed(all)));
        }
        return new ControlClient(found.get(0));
    }

    /** The route is given without {@code /api/}. */
    public byte[] get(String route) throws IOException {
        return call(route, Optional.empty());
    }

    public byte[] post(String route, byte[] body) throws IOException {
        return call(route, Optional.of(body));
    }

    private byte[] call(String route, Optional<byte[]> body) throws IOException {
        int status;
        byte[] answer;
        try {
            HttpURLConnection http = send(route, body);
            status = http.getResponseCode();
            try (InputStream in = status == HttpURLConnection.HTTP_OK ? http.getInputStream() : http.getErrorStream()) {
                answer = in == null ? new byte[0] : in.readAllBytes();
            }
        } catch (ConnectException e) {
            throw new IOException("No link answers on port %d.".formatted(endpoint.port()), e);
        } catch (SocketTimeoutException e) {
            throw new IOException("The link on port %d does not answer in time.".formatted(endpoint.port()), e);
        } catch (IOException e) {
            throw new IOException("The link on port %d ended before it answered.".formatted(endpoint.port()), e);
        }
        if (status != HttpURLConnection.HTTP_OK) {
            fail(status, answer);
        }
        return answer;
    }

    private HttpURLConnection send(String route, Optional<byte[]> body) throws IOException {
        HttpURLConnection http = (HttpURLConnection) URI.create(Endpoint.url(endpoint.port()) + "api/" + route)
                .toURL()
                .openConnection(Proxy.NO_PROXY);
        http.setConnectTimeout(CONNECT_MILLIS);
        http.setReadTimeout(timeoutMillis);
        http.setInstanceFollowRedirects(false);
        http.setRequestProperty("Authorization", "Bearer " + endpoint.token());
        if (body.isPresent()) {
            http.setDoOutput(true);
            // With a stated length, Java never sends a request a second time.
            http.setFixedLengthStreamingMode(body.get().length);
            try (OutputStream out = http.getOutputStream()) {
                out.write(body.get());
            }
        }
        return http;
    }

    private void fail(int status, byte[] answer) throws IOException {
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            throw new IOException("The link on port %d does not accept this token. If %s is set, check it."
                    .formatted(endpoint.port(), TOKEN_VARIABLE));
        }
        JsonNode fields;
        try {
            fields = JsonMapping.MAPPER.readTree(answer);
        } catch (IOException notJson) {
            fields = JsonMapping.object();
        }
        String problem = fields.path("error")
                .asText("Port %d answers with status %d, so it is probably not a smradio link."
                        .formatted(endpoint.port(), status));
        String fix = fields.path("fix").asText("");
        if (status == HttpURLConnection.HTTP_BAD_REQUEST || status == HttpURLConnection.HTTP_ENTITY_TOO_LARGE) {
            throw new BadInputException(problem, fix);
        }
        throw new IOException((problem + "\n" + fix).strip());
    }

    /** A shared home folder also holds the files of other machines' links. One that is slow is still starting. */
    private static boolean isHere(Endpoint endpoint) {
        try {
            new ControlClient(endpoint, PROBE_MILLIS).get("status");
            return true;
        } catch (IOException e) {
            return e.getCause() instanceof SocketTimeoutException;
        }
    }

    private static String listed(List<Endpoint> endpoints) {
        return endpoints.stream().map(each -> "\n  " + each).collect(Collectors.joining());
    }
}
