package org.smradio.hw.zmq;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSource;
import org.smradio.api.radio.Samples;
import org.smradio.hw.common.TimeLimit;

/** Joins the antennas' streams. Where headers number the samples, what one antenna lacks is skipped on all. */
final class ZmqSource implements SampleSource {
    private static final long READ_NANOS = 200_000_000;

    /** A socket reports a disconnection just before it hands over the last messages. */
    private static final int WAITS_AFTER_DISCONNECT = 10;

    private static final long DRAIN_NANOS = 1_000_000_000;

    private final Sockets sockets;
    private final List<AntennaReceiver> receivers;
    private final PeerTimeout peerWait;
    private final PeerTimeout firstSampleWait;
    private final Consumer<String> warnings;
    private final AtomicLong overflows;
    private final boolean subscribes;
    private long expected = -1;
    private int waitsSinceDisconnect;
    private volatile boolean closing;

    ZmqSource(
            Sockets sockets, List<Endpoint> endpoints, RadioContext context, Settings settings, AtomicLong overflows) {
        this.sockets = sockets;
        this.overflows = overflows;
        receivers = endpoints.stream()
                .map(endpoint -> new AntennaReceiver(sockets, endpoint, settings))
                .toList();
        warnings = context.warnings();
        peerWait = new PeerTimeout(settings, warnings);
        firstSampleWait = new PeerTimeout(settings, warnings);
        subscribes = settings.get(ZmqPlugin.PATTERN) == SocketPattern.PUB_SUB;
    }

    @Override
    public boolean read(Samples into) throws IOException {
        into.setLength(0);
        into.setGapBefore(0);
        return !closing
                && exclusively(() -> {
                    long deadline = System.nanoTime() + READ_NANOS;
                    while (!hasEnded() && !closing && System.nanoTime() - deadline < 0) {
                        AntennaReceiver empty = align();
                        if (empty == null) {
                            deliver(into);
                            break;
                        }
                        fetch(empty);
                    }
                    return !hasEnded();
                });
    }

    @Override
    public boolean realTime() {
        return subscribes;
    }

    /** Discards incoming messages for a moment, so that a sender near its end is not cut off with an error. */
    void drain() throws IOException {
        closing = true;
        exclusively(() -> {
            long deadline = System.nanoTime() + DRAIN_NANOS;
            int waits = expected < 0 || hasEnded() ? WAITS_AFTER_DISCONNECT : 0;
            for (int turn = 0; waits < WAITS_AFTER_DISCONNECT && System.nanoTime() - deadline < 0; turn++) {
                AntennaReceiver receiver = receivers.get(turn % receivers.size());
                if (!receiver.isConnected()) {
                    break;
                }
                waits = receiver.receive() == null ? waits + 1 : 0;
            }
            return true;
        });
    }

    private synchronized boolean exclusively(TimeLimit.Call<Boolean> work) throws IOException {
        return sockets.use(work);
    }

    private boolean hasEnded() {
        return waitsSinceDisconnect >= WAITS_AFTER_DISCONNECT;
    }

    /** Skips all antennas to the same position. Returns one that has no sample there, or null. */
    private AntennaReceiver align() {
        long furthest = 0;
        for (AntennaReceiver receiver : receivers) {
            furthest = Math.max(furthest, receiver.position());
        }
        for (AntennaReceiver receiver : receivers) {
            receiver.skip((int) Math.min(receiver.available(), furthest - receiver.position()));
            if (receiver.available() == 0) {
                return receiver;
            }
        }
        return null;
    }

    /** Fetches a message. A connected sender may stay idle without a limit. */
    private void fetch(AntennaReceiver receiver) throws IOException {
        if (receiver.fetch()) {
            waitsSinceDisconnect = 0;
            peerWait.reset();
        } else if (receiver.hasDisconnected()) {
            if (++waitsSinceDisconnect == WAITS_AFTER_DISCONNECT) {
                warnings.accept(receiver.disconnectMessage());
            }
        } else if (!receiver.isConnected()) {
            peerWait.addWait(receiver::awaited);
        } else if (expected < 0) {
            firstSampleWait.addUnlimitedWait(receiver::firstSamples);
        }
    }

    private void deliver(Samples into) {
        long position = receivers.get(0).position();
        if (expected < 0) {
            warnIfUnaligned();
        } else if (position > expected) {
            overflows.incrementAndGet();
            into.setGapBefore(position - expected);
        }
        int count = into.capacity();
        for (AntennaReceiver receiver : receivers) {
            count = Math.min(count, receiver.available());
        }
        for (int channel = 0; channel < receivers.size(); channel++) {
            receivers.get(channel).take(into, channel, count);
        }
        into.setLength(count);
        expected = position + count;
    }

    private void warnIfUnaligned() {
        if (subscribes && receivers.size() > 1 && !receivers.stream().allMatch(AntennaReceiver::isTagged)) {
            warnings.accept("With pub-sub, the antennas may start at different samples, and losses are not detected."
                    + " Turn on Pass Tags on every sink, which numbers the samples, or use push-pull.");
        }
    }
}
