package org.smradio.hw.zmq;

import java.util.concurrent.atomic.AtomicInteger;
import org.zeromq.ZMQ;
import org.zeromq.ZMonitor;

/** One antenna's socket, and the state of its connection. */
final class Connection {
    private final Endpoint endpoint;
    private final ZMQ.Socket socket;
    private final AtomicInteger peers = new AtomicInteger();
    private volatile boolean handshakeDone;
    private volatile boolean dropped;

    Connection(Endpoint endpoint, ZMQ.Socket socket) {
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

    /** Whether the ZeroMQ handshake is done. JeroMQ queues messages before that, and loses them if it fails. */
    boolean isHandshakeDone() {
        return handshakeDone;
    }

    private void peersChanged(ZMonitor.Event event) {
        switch (event) {
            case HANDSHAKE_PROTOCOL -> handshakeDone = true;
            case DISCONNECTED -> {
                dropped = true;
                if (peers.decrementAndGet() == 0) {
                    handshakeDone = false;
                }
            }
            default -> peers.incrementAndGet();
        }
    }
}
