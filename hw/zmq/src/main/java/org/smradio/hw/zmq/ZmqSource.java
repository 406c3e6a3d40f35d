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

    /** A socket reports a sender's leaving just before it hands over the last messages. */
    private static final int WAITS_AFTER_LEAVING = 10;

    private static final long DRAIN_NANOS = 1_000_000_000;

    private final Sockets sockets;
    private final List<Inlet> inlets;
    private final Absence absence;
    private final Absence silence;
    private final Consumer<String> warnings;
    private final AtomicLong overflows;
    private final boolean subscribes;
    private long expected = -1;
    private int waitsSinceLeft;
    private volatile boolean closing;

    ZmqSource(
            Sockets sockets, List<Endpoint> endpoints, RadioContext context, Settings settings, AtomicLong overflows) {
        this.sockets = sockets;
        this.overflows = overflows;
        inlets = endpoints.stream()
                .map(endpoint -> new Inlet(sockets, endpoint, settings))
                .toList();
        warnings = context.warnings();
        absence = new Absence(ZmqRadio.patience(settings), warnings);
        silence = new Absence(ZmqRadio.patience(settings), warnings);
        subscribes = settings.get(ZmqPlugin.PATTERN) == SocketPattern.PUB_SUB;
    }

    @Override
    public boolean read(Samples into) throws IOException {
        into.setLength(0);
        into.setGapBefore(0);
        return !closing
                && alone(() -> {
                    long deadline = System.nanoTime() + READ_NANOS;
                    while (!hasEnded() && !closing && System.nanoTime() - deadline < 0) {
                        Inlet empty = align();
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

    /** Takes what a sender still has to say, for a moment, so that one near its end is not cut off with an error. */
    void drain() throws IOException {
        closing = true;
        alone(() -> {
            long deadline = System.nanoTime() + DRAIN_NANOS;
            int waits = expected < 0 || hasEnded() ? WAITS_AFTER_LEAVING : 0;
            for (int turn = 0; waits < WAITS_AFTER_LEAVING && System.nanoTime() - deadline < 0; turn++) {
                Inlet inlet = inlets.get(turn % inlets.size());
                if (!inlet.isConnected()) {
                    break;
                }
                waits = inlet.receive() == null ? waits + 1 : 0;
            }
            return true;
        });
    }

    private synchronized boolean alone(TimeLimit.Call<Boolean> work) throws IOException {
        return sockets.use(work);
    }

    private boolean hasEnded() {
        return waitsSinceLeft >= WAITS_AFTER_LEAVING;
    }

    /** Brings all to one position. Returns one that has no sample there, or null. */
    private Inlet align() {
        long furthest = 0;
        for (Inlet inlet : inlets) {
            furthest = Math.max(furthest, inlet.position());
        }
        for (Inlet inlet : inlets) {
            inlet.skip((int) Math.min(inlet.available(), furthest - inlet.position()));
            if (inlet.available() == 0) {
                return inlet;
            }
        }
        return null;
    }

    /** A sender that is there may be silent for as long as it likes. */
    private void fetch(Inlet inlet) throws IOException {
        if (inlet.fetch()) {
            waitsSinceLeft = 0;
            absence.end();
        } else if (inlet.hasLeft()) {
            if (++waitsSinceLeft == WAITS_AFTER_LEAVING) {
                warnings.accept(inlet.farewell());
            }
        } else if (!inlet.isConnected()) {
            absence.goOn(inlet::awaited);
        } else if (expected < 0) {
            silence.goOnForEver(inlet::firstSamples);
        }
    }

    private void deliver(Samples into) {
        long position = inlets.get(0).position();
        if (expected < 0) {
            warnOfLooseAntennas();
        } else if (position > expected) {
            overflows.incrementAndGet();
            into.setGapBefore(position - expected);
        }
        int count = into.capacity();
        for (Inlet inlet : inlets) {
            count = Math.min(count, inlet.available());
        }
        for (int channel = 0; channel < inlets.size(); channel++) {
            inlets.get(channel).take(into, channel, count);
        }
        into.setLength(count);
        expected = position + count;
    }

    private void warnOfLooseAntennas() {
        if (subscribes && inlets.size() > 1 && !inlets.stream().allMatch(Inlet::isTagged)) {
            warnings.accept("With pub-sub, the antennas may start at different samples, and losses go unseen."
                    + " Turn on Pass Tags on every sink, which numbers the samples, or use push-pull.");
        }
    }
}
