package org.smradio.hw.zmq;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.smradio.api.BadInputException;
import org.smradio.hw.common.CallGate;
import org.smradio.hw.common.TimeLimit;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/** The sockets of one direction. They are for one thread at a time, which passes through the gate. */
final class Sockets {
    /** The longest that a call on a socket waits. */
    static final int WAIT_MILLIS = 20;

    static final int MESSAGE_LIMIT_MIB = 16;

    /** In each socket's queue. With the size limit, this bounds the memory. */
    private static final int QUEUED_MESSAGES = 8;

    /** Now and then JeroMQ's poller forgets a new connection. It is made anew after this. */
    private static final int HANDSHAKE_MILLIS = 3000;

    private final ZMQ.Context context = ZMQ.context(1);
    private final List<Connection> connections = new ArrayList<>();
    private final CallGate gate = new CallGate();
    private final CountDownLatch ended = new CountDownLatch(1);

    /** Runs work on the sockets, unless they are closed. */
    <T> T use(TimeLimit.Call<T> work) throws IOException {
        if (!gate.enter()) {
            throw closed();
        }
        try {
            return work.call();
        } catch (ZMQException e) {
            throw new IOException("zmq failed: " + e.getMessage(), e);
        } finally {
            gate.leave();
        }
    }

    /** For work that waits in a loop. */
    void requireOpen() throws IOException {
        if (gate.isShut()) {
            throw closed();
        }
    }

    Connection bind(SocketType type, Endpoint endpoint) {
        Connection connection = add(type, endpoint);
        if (type == SocketType.XPUB) {
            connection.socket().setXpubNoDrop(true);
        }
        try {
            connection.socket().bind(endpoint.url());
        } catch (ZMQException e) {
            throw new BadInputException(
                    "zmq cannot listen on %s: the port is in use, or the address is not this machine's."
                            .formatted(endpoint.url()),
                    "smradio binds the endpoints that it sends on, and they come first. A flowgraph's sinks need ports"
                            + " of their own. Choose another port, or end the program that holds this one.");
        }
        return connection;
    }

    Connection connect(SocketType type, Endpoint endpoint) {
        Connection connection = add(type, endpoint);
        connection.socket().setHandshakeIvl(HANDSHAKE_MILLIS);
        try {
            connection.socket().connect(endpoint.url());
        } catch (ZMQException e) {
            throw unknownHost(endpoint);
        }
        return connection;
    }

    /** Begins to close them all, once no work is under way. They keep sending what is queued for that long. */
    void end(Duration linger) {
        if (gate.shut()) {
            Thread closer = new Thread(() -> close(linger), "smradio-zmq-close");
            closer.setDaemon(true);
            closer.start();
        }
    }

    /** Whether the sockets have closed by then. */
    boolean awaitEnd(Duration limit) {
        try {
            return ended.await(limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void close(Duration linger) {
        gate.awaitEmpty();
        for (Connection connection : connections) {
            connection.socket().setLinger((int) linger.toMillis());
            connection.socket().close();
        }
        context.term();
        ended.countDown();
    }

    private Connection add(SocketType type, Endpoint endpoint) {
        requireKnown(endpoint);
        ZMQ.Socket socket = context.socket(type);
        Connection connection = new Connection(endpoint, socket);
        connections.add(connection);
        socket.setIPv6(endpoint.isIpv6());
        socket.setHWM(QUEUED_MESSAGES);
        socket.setMaxMsgSize((long) MESSAGE_LIMIT_MIB << 20);
        // Large messages would otherwise lie outside the heap, where nothing prompts their collection.
        socket.setMsgAllocationHeapThreshold(0);
        socket.setSendTimeOut(WAIT_MILLIS);
        socket.setReceiveTimeOut(WAIT_MILLIS);
        return connection;
    }

    private static void requireKnown(Endpoint endpoint) {
        try {
            if (!endpoint.host().equals("*")) {
                InetAddress.getAllByName(endpoint.host());
            }
        } catch (UnknownHostException e) {
            throw unknownHost(endpoint);
        }
    }

    private static BadInputException unknownHost(Endpoint endpoint) {
        return new BadInputException(
                "zmq finds no host named %s.".formatted(endpoint.host()),
                "Check its spelling, or give its IP address.");
    }

    private static IOException closed() {
        return new IOException("The radio zmq was closed.");
    }
}
