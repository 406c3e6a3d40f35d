package org.smradio.hw.zmq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.smradio.api.Settings;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interleaved;
import org.zeromq.SocketType;
import org.zeromq.ZMQException;

/** Receives one antenna's samples, as GNU Radio's sources do. It holds one message at a time. */
final class AntennaReceiver extends Connection {
    private static final int SAMPLE_BYTES = Interleaved.CF32.bytes();
    private static final int REQUESTED_SAMPLES = 32_768;

    /** Now and then JeroMQ's poller forgets a new connection. It is made anew after this. */
    private static final int HANDSHAKE_MILLIS = 3000;

    private ByteBuffer message = ByteBuffer.allocate(0);
    private long position;
    private boolean started;
    private boolean tagged;
    private boolean requested;

    AntennaReceiver(Sockets sockets, Endpoint endpoint, Settings settings) {
        super(sockets.open(SocketType.valueOf(settings.get(ZmqPlugin.PATTERN).source)), endpoint, settings);
        socket.setHandshakeIvl(HANDSHAKE_MILLIS);
        try {
            socket.connect(endpoint.url());
        } catch (ZMQException e) {
            throw unknownHost();
        }
        if (pattern == SocketPattern.PUB_SUB) {
            socket.subscribe(key);
        }
    }

    /** The index of its next sample; the sender's own count where there are headers. */
    long position() {
        return position;
    }

    int available() {
        return message.remaining() / SAMPLE_BYTES;
    }

    boolean isTagged() {
        return tagged;
    }

    boolean hasDisconnected() {
        return started && !isConnected();
    }

    /** Replaces the message with the next. False if none comes just now. */
    boolean fetch() throws IOException {
        byte[] bytes = receive();
        if (bytes == null) {
            return false;
        }
        message = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length > 0) {
            readHeader();
        }
        if (message.remaining() % SAMPLE_BYTES != 0) {
            throw new IOException(("%s sent a message of %d bytes, which is not a whole number of complex samples.%n"
                            + "Set the sink's IO Type to Complex (two 32-bit floats). If it is, turn off its Pass Tags.")
                    .formatted(endpoint.url(), bytes.length));
        }
        return true;
    }

    void skip(int count) {
        message.position(message.position() + count * SAMPLE_BYTES);
        position += count;
    }

    void take(Samples into, int channel, int count) {
        Interleaved.CF32.read(message, message.position(), SAMPLE_BYTES, into.re(channel), into.im(channel), 0, count);
        skip(count);
    }

    /** The next message's samples, after any key; null if none comes just now. */
    byte[] receive() {
        if (pattern == SocketPattern.REQ_REP && !requested) {
            requested = socket.send(ByteBuffer.allocate(Integer.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(REQUESTED_SAMPLES)
                    .array());
            if (!requested) {
                return null;
            }
        }
        byte[] bytes = socket.recv();
        while (bytes != null && pattern != SocketPattern.PUSH_PULL && socket.hasReceiveMore()) {
            bytes = socket.recv();
        }
        requested &= bytes == null;
        return bytes;
    }

    String awaited() {
        String hint =
                " A connection was made and then closed: radio.pattern must match the block, and no message may exceed %d MiB."
                        .formatted(Sockets.MESSAGE_LIMIT_MIB);
        return "a %s on %s.%s".formatted(pattern.sinkBlock(), endpoint.url(), dropped ? hint : "");
    }

    String firstSamples() {
        return "the first samples from %s, to which it is connected.".formatted(endpoint.url());
    }

    String disconnectMessage() {
        return "The stream from %s has ended: the sender closed it, or sent a message above the limit of %d MiB."
                .formatted(endpoint.url(), Sockets.MESSAGE_LIMIT_MIB);
    }

    /** The first message decides, so that later samples that happen to look like a header stay samples. */
    private void readHeader() throws IOException {
        int length = started && !tagged ? TagHeader.NONE : TagHeader.length(message);
        if (length != TagHeader.NONE) {
            tagged = true;
            position = Math.max(position, TagHeader.offset(message));
            message.position(length);
        } else if (tagged) {
            throw new IOException("%s sent a message whose tags cannot be read.%nTurn off Pass Tags on that sink."
                    .formatted(endpoint.url()));
        }
        started = true;
    }
}
