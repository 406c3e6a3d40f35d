package org.smradio.host.link.udp;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.host.output.IoErrors;

/**
 * Puts datagrams together from the payloads of a {@link DatagramQueue}, and sends each whole one on. One that lacks a
 * part is dropped. Their numbers tell how many those are. For the decoder's thread, which it never holds up.
 */
public final class DatagramReceiver implements Closeable {
    private final Optional<UdpAddress> destination;
    private final Consumer<String> warnings;
    private final ByteBuffer datagram = ByteBuffer.allocate(DatagramSender.LONGEST);
    private DatagramChannel channel;
    private DatagramCount lastCount;
    private boolean started;
    private int run;

    /** The datagram whose first bytes, if any, are in the buffer. */
    private int expected;

    private long received;
    private long bytes;
    private long dropped;
    private long undelivered;

    /**
     * What became of the datagrams that were sent while this side listened.
     *
     * @param bytes in those that were received
     * @param dropped damaged or lost on the air
     * @param undelivered of those received, the ones that the system would not send on
     */
    public record Counts(long received, long bytes, long dropped, long undelivered) {}

    /** Without a destination it only counts. */
    public DatagramReceiver(Optional<UdpAddress> destination, Consumer<String> warnings) {
        this.destination = destination;
        this.warnings = warnings;
        try {
            if (destination.isPresent()) {
                channel = DatagramChannel.open(destination.get().family());
                channel.configureBlocking(false);
            }
        } catch (IOException | UnsupportedOperationException e) {
            throw new BadInputException(
                    "--receive: cannot send to %s: %s."
                            .formatted(destination.orElseThrow().text(), e.getMessage()),
                    "Give another address.");
        }
    }

    /** Takes the transmitter's latest count, or null, once all frames before it have been through {@link #accept}. */
    public synchronized void expect(DatagramCount count) {
        if (count != null && !count.equals(lastCount)) {
            lastCount = count;
            skipTo(count.run(), count.sent());
        }
    }

    /** Takes the payload of a good frame. */
    public synchronized void accept(byte[] payload, int length) {
        if (length < DatagramQueue.HEAD || payload[0] != DatagramQueue.VERSION) {
            return;
        }
        int number = unsigned(payload, 5, Integer.BYTES);
        int offset = unsigned(payload, 9, Character.BYTES);
        skipTo(unsigned(payload, 1, Integer.BYTES), number);
        for (int at = DatagramQueue.HEAD; at + DatagramQueue.LENGTH_BYTES <= length; number++, offset = 0) {
            int whole = unsigned(payload, at, DatagramQueue.LENGTH_BYTES);
            at += DatagramQueue.LENGTH_BYTES;
            int count = Math.min(whole - offset, length - at);
            if (count < 0) {
                return;
            }
            // After a plugin has failed, the transmitter may repeat a payload.
            if (number == expected) {
                take(payload, at, count, offset, whole);
            }
            at += count;
        }
    }

    /** Empty unless datagrams were asked for, or a transmitter has announced them. For any thread. */
    public synchronized Optional<Counts> counts() {
        return started || destination.isPresent()
                ? Optional.of(new Counts(received, bytes, dropped, undelivered))
                : Optional.empty();
    }

    @Override
    public synchronized void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }

    private void take(byte[] payload, int from, int count, int offset, int whole) {
        if (offset <= datagram.position()) {
            datagram.position(offset).put(payload, from, count);
        }
        if (offset + count == whole) {
            if (datagram.position() == whole) {
                deliver();
            } else {
                dropped++;
            }
            datagram.clear();
            expected++;
        }
    }

    /** Datagrams from before a run was first received are no losses of the link. */
    private void skipTo(int ofRun, int number) {
        boolean sameRun = started && ofRun == run;
        if (!sameRun || number - expected > 0) {
            dropped += sameRun ? number - expected : Math.min(1, datagram.position());
            datagram.clear();
            started = true;
            run = ofRun;
            expected = number;
        }
    }

    private void deliver() {
        received++;
        bytes += datagram.flip().remaining();
        if (destination.isEmpty()) {
            return;
        }
        try {
            channel.send(datagram, destination.get().socket());
            if (datagram.hasRemaining()) {
                noteUndelivered("the network is too slow");
            }
        } catch (IOException e) {
            noteUndelivered(IoErrors.reason(e));
        }
    }

    private void noteUndelivered(String reason) {
        if (undelivered++ == 0) {
            warnings.accept("A datagram cannot be forwarded to %s: %s. Such datagrams are dropped and counted."
                    .formatted(destination.orElseThrow().text(), reason));
        }
    }

    private static int unsigned(byte[] payload, int from, int count) {
        int value = 0;
        for (int at = from; at < from + count; at++) {
            value = value << Byte.SIZE | (payload[at] & 0xFF);
        }
        return value;
    }
}
