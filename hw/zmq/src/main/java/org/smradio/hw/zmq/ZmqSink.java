package org.smradio.hw.zmq;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;

/** Serves the antennas in turn and in small pieces, since a flowgraph takes from all of them or from none. */
final class ZmqSink implements SampleSink {
    /** Half of a GNU Radio block's usual buffer. */
    private static final int PIECE = 4096;

    private static final Duration GLANCE = Duration.ofMillis(100);

    private final Sockets sockets;
    private final List<Outlet> outlets;
    private final Absence absence;
    private final Duration limit;
    private final int tail;

    /** 0 where the other end sets the pace. Subscribers cannot, so they get samples in real time. */
    private final double nanosPerSample;

    private long due;
    private boolean finished;
    private volatile boolean abandoned;

    ZmqSink(Sockets sockets, List<Endpoint> endpoints, RadioContext context, Settings settings) {
        this.sockets = sockets;
        outlets = endpoints.stream()
                .map(endpoint -> new Outlet(sockets, endpoint, settings))
                .toList();
        limit = ZmqRadio.patience(settings);
        absence = new Absence(limit, context.warnings());
        tail = settings.get(ZmqPlugin.TAIL_SAMPLES);
        nanosPerSample = settings.get(ZmqPlugin.PATTERN) == SocketPattern.PUB_SUB ? 1e9 / context.sampleRate() : 0;
        due = System.nanoTime();
    }

    @Override
    public void write(Samples samples) throws IOException {
        if (!send(samples)) {
            throw new IOException(outlets.stream()
                    .filter(Outlet::hasLeft)
                    .findFirst()
                    .orElse(outlets.get(0))
                    .farewell());
        }
    }

    /** A flowgraph that leaves during the tail has had all that it wanted. */
    @Override
    public void finish() throws IOException {
        if (finished) {
            return;
        }
        finished = true;
        Samples zeros = new Samples(outlets.size(), PIECE);
        boolean present = outlets.get(0).sent() > 0;
        for (int left = tail; left > 0 && present; left -= PIECE) {
            zeros.setLength(Math.min(PIECE, left));
            present = send(zeros);
        }
        sockets.end(limit.plusSeconds(1));
        for (Duration waited = Duration.ZERO; !sockets.awaitEnd(GLANCE); waited = waited.plus(GLANCE)) {
            if (abandoned || waited.compareTo(limit) >= 0) {
                throw new IOException("zmq could not deliver its last samples: the flowgraph takes no more.");
            }
        }
    }

    /** Ends a {@link #finish} under way. */
    void abandon() {
        abandoned = true;
    }

    /** False if the other end has gone. */
    private boolean send(Samples samples) throws IOException {
        return sockets.use(() -> {
            for (int done = 0; done < samples.length(); done += PIECE) {
                int count = Math.min(PIECE, samples.length() - done);
                if (!sendPiece(samples, done, count)) {
                    return false;
                }
                pace(count);
            }
            return true;
        });
    }

    private boolean sendPiece(Samples samples, int from, int count) throws IOException {
        long end = outlets.get(0).sent() + count;
        for (boolean pending = true; pending; ) {
            pending = false;
            for (int channel = 0; channel < outlets.size(); channel++) {
                sockets.requireOpen();
                Outlet outlet = outlets.get(channel);
                int left = (int) (end - outlet.sent());
                if (left == 0) {
                    continue;
                }
                if (outlet.offer(samples, channel, from + count - left, left)) {
                    absence.end();
                } else if (outlet.hasLeft()) {
                    return false;
                } else {
                    absence.goOn(outlet::awaited);
                }
                pending |= outlet.sent() < end;
            }
        }
        return true;
    }

    private void pace(int count) throws IOException {
        long now = System.nanoTime();
        due = Math.max(due, now - GLANCE.toNanos()) + (long) (count * nanosPerSample);
        for (; due - now > 0; now = System.nanoTime()) {
            sockets.requireOpen();
            LockSupport.parkNanos(Math.min(due - now, GLANCE.toNanos()));
        }
    }
}
