package org.smradio.host.control;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.host.control.client.Endpoint;
import org.smradio.host.link.flow.Supervisor;

/** The socket, its token and its routes. Jetty starts beside the caller; early clients wait in the socket's queue. */
public final class ControlPort implements AutoCloseable {
    public static final int USUAL_PORT = 8642;

    /** A transmitter that starts first must not take the port of a receiver on the same host. */
    public static final int USUAL_TX_PORT = 8643;

    private static final int TOKEN_BYTES = 32;
    private static final int BACKLOG = 128;

    private final ServerSocketChannel socket;
    private final int port;
    private final String token = newToken();
    private final List<Route> routes = new CopyOnWriteArrayList<>();
    private CompletableFuture<WebServer> server = new CompletableFuture<>();

    private ControlPort(ServerSocketChannel socket) {
        this.socket = socket;
        port = socket.socket().getLocalPort();
    }

    /**
     * Binds 127.0.0.1, and serves nothing yet.
     *
     * @param wanted 0 for any; empty for the usual one, or any if that is busy
     * @throws BadInputException if the wanted port cannot be had
     */
    public static ControlPort bind(OptionalInt wanted, int usual) throws IOException {
        int port = wanted.orElse(usual);
        Endpoint.checkPort(port, 0);
        try {
            return new ControlPort(listen(port));
        } catch (BindException e) {
            if (wanted.isEmpty()) {
                return new ControlPort(listen(0));
            }
            boolean denied = String.valueOf(e.getMessage()).contains("denied");
            throw new BadInputException(
                    "--port %d: %s."
                            .formatted(
                                    port,
                                    denied
                                            ? "this user may not open that port"
                                            : "that port is in use, perhaps by another link"),
                    "Choose another, or give --port 0 for any free one.");
        }
    }

    public int port() {
        return port;
    }

    public String token() {
        return token;
    }

    /** Such as {@code http://127.0.0.1:8642/}. */
    public String url() {
        return Endpoint.url(port);
    }

    /** Adds routes, at any time, also while it serves. */
    public void add(List<Route> more) {
        routes.addAll(more);
    }

    /** Starts the server in the background. */
    public void serve(Consumer<String> warnings) {
        server = CompletableFuture.supplyAsync(() -> start(warnings), job -> Supervisor.daemon("control-start", job));
    }

    /** Frees the port for the next link, ahead of {@link #close}. */
    public void stopListening() throws IOException {
        if (server.isDone() && !server.isCompletedExceptionally()) {
            server.join().stopListening();
        }
        socket.close();
    }

    /** Stops the server, without waiting for one that is still starting. */
    @Override
    public void close() throws IOException {
        stopListening();
        server = server.whenComplete((started, failure) -> {
            if (started != null) {
                started.stop();
            }
        });
    }

    private WebServer start(Consumer<String> warnings) {
        try {
            return new WebServer(socket, token, routes);
        } catch (IOException | RuntimeException e) {
            if (socket.isOpen()) {
                warnings.accept("The control port could not start, so the link runs without it: " + e);
            }
            throw new UncheckedIOException(new IOException(e));
        }
    }

    @SuppressWarnings("AddressSelection") // It is a literal: the system's loopback address might be ::1.
    private static ServerSocketChannel listen(int port) throws IOException {
        ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.INET);
        try {
            return socket.bind(new InetSocketAddress(Endpoint.ADDRESS, port), BACKLOG);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    private static String newToken() {
        byte[] bytes = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
