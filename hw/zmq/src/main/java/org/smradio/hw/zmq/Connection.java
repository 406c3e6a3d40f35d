package org.smradio.hw.zmq;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicInteger;
import org.smradio.api.BadInputException;
import org.smradio.api.Settings;
import org.zeromq.ZMQ;
import org.zeromq.ZMonitor;

/** One antenna's socket, and the state of its connection. */
class Connection {
    /** In each socket's queue. With the size limit, this bounds the memory. */
    private static final int QUEUED_MESSAGES = 8;

    final Endpoint endpoint;
    final ZMQ.Socket socket;
    final SocketPattern pattern;
    final byte[] key;

    /** JeroMQ queues messages before the handshake is done, and loses them if it fails. */
    volatile boolean handshakeDone;

    /** Whether a connection has ever ended. */
    volatile boolean dropped;

    private final AtomicInteger peers = new AtomicInteger();

    Connection(ZMQ.Socket socket, Endpoint endpoint, Settings settings) {
        this.socket = socket;
        this.endpoint = endpoint;
        pattern = settings.get(ZmqPlugin.PATTERN);
        key = settings.find(ZmqPlugin.KEY).orElse("").getBytes(StandardCharsets.UTF_8);
        try {
            if (!endpoint.host().equals("*")) {
                InetAddress.getAllByName(endpoint.host());
            }
        } catch (UnknownHostException e) {
            throw unknownHost();
        }
        socket.setIPv6(endpoint.isIpv6());
        socket.setHWM(QUEUED_MESSAGES);
        socket.setMaxMsgSize((long) Sockets.MESSAGE_LIMIT_MIB << 20);
        // Large messages would otherwise lie outside the heap, where nothing prompts their collection.
        socket.setMsgAllocationHeapThreshold(0);
        socket.setSendTimeOut(Sockets.WAIT_MILLIS);
        socket.setReceiveTimeOut(Sockets.WAIT_MILLIS);
        socket.setEventHook(
                event -> peersChanged(event.getEvent()),
                ZMQ.EVENT_CONNECTED | ZMQ.EVENT_ACCEPTED | ZMQ.EVENT_HANDSHAKE_PROTOCOL | ZMQ.EVENT_DISCONNECTED);
    }

    boolean isConnected() {
        return peers.get() > 0;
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

    final BadInputException unknownHost() {
        return new BadInputException(
                "zmq cannot find a host named %s.".formatted(endpoint.host()),
                "Check its spelling, or give its IP address.");
    }
}
