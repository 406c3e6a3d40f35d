package org.smradio.host.link.udp;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.link.flow.Supervisor;
import org.smradio.host.output.IoErrors;

/** The socket of {@code --send udp:PORT}. A thread of its own moves what arrives there into the transmitter's queue. */
public final class DatagramSender implements Closeable {
    /** The most that a length of two bytes can say, which is more than UDP carries. */
    static final int LONGEST = 0xFFFF;

    private final DatagramChannel channel;
    private final UdpAddress address;
    private final DatagramQueue queue;
    private final Consumer<String> warnings;
    private final AtomicLong overflowed = new AtomicLong();
    private final AtomicLong droppedBySystem = new AtomicLong();

    /**
     * What became of the datagrams that reached the socket.
     *
     * @param overflowed dropped, since they came faster than the link carries them
     * @param waiting neither sent nor dropped
     */
    public record Counts(String address, long sent, long overflowed, long waiting) {}

    /** Binds the socket, and starts to listen. {@code run} tells this run of the transmitter from others. */
    public DatagramSender(UdpAddress wanted, int run, Consumer<String> warnings) {
        this.warnings = warnings;
        queue = new DatagramQueue(run);
        try {
            channel = bind(wanted);
            address = new UdpAddress((InetSocketAddress) channel.getLocalAddress());
        } catch (IOException | UnsupportedOperationException e) {
            throw new BadInputException(
                    "--send: cannot listen on %s: %s.".formatted(wanted.text(), e.getMessage()),
                    "Choose a free port above 1023, and an address of this machine.");
        }
        Supervisor.daemon("udp", this::listen);
    }

    private static DatagramChannel bind(UdpAddress address) throws IOException {
        DatagramChannel opened = DatagramChannel.open(address.family());
        try {
            return opened.setOption(StandardSocketOptions.SO_RCVBUF, DatagramQueue.CAPACITY)
                    .bind(address.socket());
        } catch (IOException e) {
            opened.close();
            throw e;
        }
    }

    public UdpAddress address() {
        return address;
    }

    public DatagramQueue queue() {
        return queue;
    }

    /** For any thread. */
    public Counts counts() {
        long bySystem = droppedBySystem.accumulateAndGet(channel.isOpen() ? systemDrops() : 0, Math::max);
        synchronized (queue) {
            long full = overflowed.get();
            return new Counts(address.text(), queue.sent(), full + bySystem, queue.offered() - queue.sent() - full);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void listen() {
        ByteBuffer datagram = ByteBuffer.allocateDirect(LONGEST);
        try {
            while (true) {
                channel.receive(datagram.clear());
                boolean firstOverflow;
                synchronized (queue) {
                    firstOverflow = !queue.offer(datagram.flip()) && overflowed.getAndIncrement() == 0;
                }
                if (firstOverflow) {
                    warnings.accept("Datagrams arrive faster than the link carries them, so some are dropped and"
                            + " counted. Lower the sender's rate, or choose a faster scheme.");
                }
            }
        } catch (ClosedChannelException linkHasEnded) {
            // This is how the thread ends.
        } catch (IOException e) {
            warnings.accept("No more datagrams can be read from %s: %s.".formatted(address.text(), IoErrors.reason(e)));
        }
    }

    /** Those for which the socket's own buffer had no room. Only Linux tells, in the last column of its table. */
    private long systemDrops() {
        ByteBuffer words =
                ByteBuffer.wrap(address.socket().getAddress().getAddress()).order(ByteOrder.nativeOrder());
        Path table = Path.of(words.remaining() == Integer.BYTES ? "/proc/net/udp" : "/proc/net/udp6");
        StringBuilder local = new StringBuilder();
        while (words.hasRemaining()) {
            local.append("%08X".formatted(words.getInt()));
        }
        local.append(":%04X".formatted(address.socket().getPort()));
        try (Stream<String> lines = Files.lines(table)) {
            return lines.map(line -> line.strip().split(" +", -1))
                    .filter(cells -> cells[1].contentEquals(local))
                    .mapToLong(cells -> Long.parseLong(cells[cells.length - 1]))
                    .sum();
        } catch (IOException notLinux) {
            return 0;
        }
    }
}
