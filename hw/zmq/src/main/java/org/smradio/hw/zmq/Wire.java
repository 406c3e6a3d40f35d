package org.smradio.hw.zmq;

import java.util.concurrent.atomic.AtomicInteger;
import org.zeromq.ZMQ;
import org.zeromq.ZMonitor;

/** One antenna's socket, and whether anyone is at its other end. */
final class Wire {
    private final Endpoint endpoint;
    private final ZMQ.Socket socket;
    private final AtomicInteger peers = new AtomicInteger();
    private volatile boolean greeted;
    private volatile boolean dropped;

    Wire(Endpoint endpoint, ZMQ.Socket socket) {
        this.endpoint = endpoint;
        this.socket = socket;
        socket.setEventHook(
                event -> peersChanged(event.getEvent()),
                ZMQ.EVENT_CONNECTED | ZMQ.EVENT_ACCEPTED | ZMQ.EVENT_HANDSHAKE_PROTOCOL | ZMQ.EVENT_DISCONNECTED);
    }

    Endpoint endpoint() {
        return endpoint;
    }

    ZMQ.Socket socket() {
        return socket;
    }

    boolean isConnected() {
        return peers.get() > 0;
    }

    /** Whether a connection has ever ended. */
    boolean wasDropped() {
        return dropped;
    }

    /**
     * Whether the other end has spoken ZeroMQ. JeroMQ queues messages for a connection before that, and loses them if
     * it comes to nothing.
     */
    boolean isGreeted() {
        return greeted;
    }

    private void peersChanged(ZMonitor.Event event) {
        switch (event) {
            case HANDSHAKE_PROTOCOL -> greeted = true;
            case DISCONNECTED -> {
                dropped = true;
                if (peers.decrementAndGet() == 0) {
                    greeted = false;
                }
            }
            default -> peers.incrementAndGet();
        }
    }
}
