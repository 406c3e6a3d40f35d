package org.smradio.host.simulation.cluster;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.UUID;

/**
 * A connection between a process and its child, over 127.0.0.1. The child's standard streams cannot be used, since
 * scripts and JVMs print to them. When either process dies, the other's {@link #receive} throws.
 */
public final class DriverSocket implements Closeable {
    /** The environment variable that gives the child the {@link Listener#address}. */
    public static final String ADDRESS = "SMRADIO_SPARK_WIRE";

    /** The one that gives smradio the master, where spark-submit is the parent. */
    public static final String MASTER = "SMRADIO_SPARK_MASTER";

    private static final int SECRET_TIMEOUT_MILLIS = 30_000;

    /** The parent's end. It takes only a caller that knows the secret in its address. */
    public static final class Listener implements Closeable {
        private final ServerSocket server = new ServerSocket(0, 0, loopback());
        private final String secret = UUID.randomUUID().toString();

        public Listener() throws IOException {}

        public String address() {
            return server.getLocalPort() + " " + secret;
        }

        /** Waits for the child, and then stops listening. */
        public DriverSocket accept() throws IOException {
            try (server) {
                while (true) {
                    Socket caller = server.accept();
                    if (knowsTheSecret(caller)) {
                        return new DriverSocket(caller);
                    }
                    caller.close();
                }
            }
        }

        private boolean knowsTheSecret(Socket caller) {
            byte[] expected = secret.getBytes(StandardCharsets.US_ASCII);
            try {
                caller.setSoTimeout(SECRET_TIMEOUT_MILLIS);
                byte[] given = caller.getInputStream().readNBytes(expected.length);
                caller.setSoTimeout(0);
                return MessageDigest.isEqual(given, expected);
            } catch (IOException silentOrGone) {
                return false;
            }
        }

        @Override
        public void close() throws IOException {
            server.close();
        }
    }

    private final Socket socket;
    private final InputStream in;

    private DriverSocket(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    /** The child's end. */
    public static DriverSocket connect(String address) throws IOException {
        int space = address.indexOf(' ');
        Socket socket = new Socket(loopback(), Integer.parseInt(address.substring(0, space)));
        socket.getOutputStream().write(address.substring(space + 1).getBytes(StandardCharsets.US_ASCII));
        return new DriverSocket(socket);
    }

    private static InetAddress loopback() throws IOException {
        return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    }

    /** Any thread may call it. */
    public synchronized void send(Message message) throws IOException {
        socket.getOutputStream().write(Serializer.pack(message));
    }

    public Message receive() throws IOException {
        return Serializer.read(in, Message.class);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
