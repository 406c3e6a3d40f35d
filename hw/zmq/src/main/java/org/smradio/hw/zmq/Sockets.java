package org.smradio.hw.zmq;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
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

    private final ZMQ.Context context = ZMQ.context(1);
    private final List<ZMQ.Socket> sockets = new ArrayList<>();
    private final CallGate gate = new CallGate();
    private final CountDownLatch ended = new CountDownLatch(1);

    ZMQ.Socket open(SocketType type) {
        ZMQ.Socket socket = context.socket(type);
        sockets.add(socket);
        return socket;
    }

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
        for (ZMQ.Socket socket : sockets) {
            socket.setLinger((int) linger.toMillis());
            socket.close();
        }
        context.term();
        ended.countDown();
    }

    private static IOException closed() {
        return new IOException("The radio zmq was closed.");
    }
}
