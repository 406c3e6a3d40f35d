package org.smradio.hw.zmq;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interleaved;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** Sends one antenna's samples, as GNU Radio's sinks do. */
final class AntennaSender extends Connection {
    private final int headerBytes;
    private long sent;
    private boolean subscribed;

    AntennaSender(Sockets sockets, Endpoint endpoint, Settings settings) {
        super(sockets.open(type(settings.get(ZmqPlugin.PATTERN))), endpoint, settings);
        headerBytes = settings.get(ZmqPlugin.PASS_TAGS) ? TagHeader.BYTES : 0;
        if (pattern == SocketPattern.PUB_SUB) {
            socket.setXpubNoDrop(true);
        }
        try {
            socket.bind(endpoint.url());
        } catch (ZMQException e) {
            throw new BadInputException(
                    "zmq cannot listen on %s: the port is in use, or the address is not this machine's."
                            .formatted(endpoint.url()),
                    "smradio binds the endpoints that it sends on, and they come first. A flowgraph's sinks need ports"
                            + " of their own. Choose another port, or end the program that holds this one.");
        }
    }

    /** XPUB is a PUB that can tell when its first subscriber has come. */
    private static SocketType type(SocketPattern pattern) {
        return pattern == SocketPattern.PUB_SUB ? SocketType.XPUB : SocketType.valueOf(pattern.sink);
    }

    /** The number of samples sent. */
    long sent() {
        return sent;
    }

    boolean hasDisconnected() {
        return sent > 0 && !isConnected();
    }

    /** Sends at most {@code count} samples as one message. False if the other end takes none just now. */
    boolean offer(Samples samples, int channel, int from, int count) {
        int taken = Math.min(count, wanted());
        if (taken == 0 || (key.length > 0 && !socket.sendMore(key))) {
            return false;
        }
        // JeroMQ keeps the array until it has been sent.
        ByteBuffer message = ByteBuffer.allocate(headerBytes + taken * Interleaved.CF32.bytes())
                .order(ByteOrder.LITTLE_ENDIAN);
        if (headerBytes > 0) {
            TagHeader.write(message, sent);
        }
        Interleaved.CF32.write(
                samples.re(channel), samples.im(channel), from, taken, message, headerBytes, Interleaved.CF32.bytes());
        boolean accepted = socket.send(message.array());
        sent += accepted ? taken : 0;
        return accepted;
    }

    String awaited() {
        String url = endpoint.url();
        if (sent > 0) {
            return "the %s on %s to take more samples.".formatted(pattern.sourceBlock(), url);
        }
        return "a %s to connect to %s.%s"
                .formatted(
                        pattern.sourceBlock(),
                        url,
                        dropped
                                ? " A socket of another type tried to connect: radio.pattern must match the block."
                                : "");
    }

    String disconnectMessage() {
        return ("The %s on %s disconnected after about %d samples.%nIf it did not end by itself, check that radio.pattern"
                        + " and radio.pass_tags match that block.")
                .formatted(pattern.sourceBlock(), endpoint.url(), sent);
    }

    private int wanted() {
        if (!handshakeDone) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(Sockets.WAIT_MILLIS));
            return 0;
        }
        return switch (pattern) {
            case PUSH_PULL -> Integer.MAX_VALUE;
            case PUB_SUB -> hasSubscriber() ? Integer.MAX_VALUE : 0;
            case REQ_REP -> requested();
        };
    }

    private boolean hasSubscriber() {
        subscribed |= socket.recv(subscribed ? ZMQ.DONTWAIT : 0) != null;
        return subscribed;
    }

    /** A request is a count of 32 bits. Any other is answered with what is at hand. */
    private int requested() {
        byte[] request = socket.recv();
        if (request == null) {
            return 0;
        }
        while (socket.hasReceiveMore()) {
            socket.recv();
        }
        int count = request.length == Integer.BYTES
                ? ByteBuffer.wrap(request).order(ByteOrder.LITTLE_ENDIAN).getInt()
                : 0;
        return count > 0 ? count : Integer.MAX_VALUE;
    }
}
