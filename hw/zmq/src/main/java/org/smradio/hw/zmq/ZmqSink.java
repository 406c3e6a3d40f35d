package org.smradio.hw.zmq;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;

/** Serves the antennas in turn and in small chunks, since a flowgraph takes from all of them or from none. */
final class ZmqSink implements SampleSink {
    /** Half of a GNU Radio block's usual buffer. */
    private static final int CHUNK = 4096;

    private static final Duration POLL = Duration.ofMillis(100);

    private final Sockets sockets;
    private final List<AntennaSender> senders;
    private final PeerTimeout peerWait;
    private final int tail;

    /** 0 where the other end sets the pace. Subscribers cannot, so they get samples in real time. */
    private final double nanosPerSample;

    private long due;
    private boolean finished;
    private volatile boolean abandoned;

    ZmqSink(Sockets sockets, List<Endpoint> endpoints, RadioContext context, Settings settings) {
        this.sockets = sockets;
        senders = endpoints.stream()
                .map(endpoint -> new AntennaSender(sockets, endpoint, settings))
                .toList();

        peerWait = new PeerTimeout(settings, context.warnings());
        tail = settings.get(ZmqPlugin.TAIL_SAMPLES);
        nanosPerSample = settings.get(ZmqPlugin.PATTERN) == SocketPattern.PUB_SUB ? 1e9 / context.sampleRate() : 0;
        due = System.nanoTime();
    }

    @Override
    public void write(Samples samples) throws IOException {
        if (!send(samples)) {
            throw new IOException(senders.stream()
                    .filter(AntennaSender::hasDisconnected)
                    .findFirst()
                    .orElse(senders.get(0))
                    .disconnectMessage());
        }
    }

    /** A flowgraph that leaves during the tail has had all that it wanted. */
    @Override
    public void finish() throws IOException {
        if (finished) {
            return;
        }
        finished = true;
        Samples zeros = new Samples(senders.size(), CHUNK);
        boolean present = senders.get(0).sent() > 0;
        for (int left = tail; left > 0 && present; left -= CHUNK) {
            zeros.setLength(Math.min(CHUNK, left));
            present = send(zeros);
        }
        sockets.end(peerWait.limit.plusSeconds(1));
        for (Duration waited = Duration.ZERO; !sockets.awaitEnd(POLL); waited = waited.plus(POLL)) {
            if (abandoned || waited.compareTo(peerWait.limit) >= 0) {
                throw new IOException("zmq could not deliver its last samples: the flowgraph has stopped reading.");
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
            for (int done = 0; done < samples.length(); done += CHUNK) {
                int count = Math.min(CHUNK, samples.length() - done);
                if (!sendChunk(samples, done, count)) {
                    return false;
                }
                pace(count);
            }
            return true;
        });
    }

    private boolean sendChunk(Samples samples, int from, int count) throws IOException {
        long end = senders.get(0).sent() + count;
        for (boolean pending = true; pending; ) {
            pending = false;
            for (int channel = 0; channel < senders.size(); channel++) {
                sockets.requireOpen();
                AntennaSender sender = senders.get(channel);
                int left = (int) (end - sender.sent());
                if (left == 0) {
                    continue;
                }
                if (sender.offer(samples, channel, from + count - left, left)) {
                    peerWait.reset();
                } else if (sender.hasDisconnected()) {
                    return false;
                } else {
                    peerWait.addWait(sender::awaited);
                }
                pending |= sender.sent() < end;
            }
        }
        return true;
    }

    private void pace(int count) throws IOException {
        long now = System.nanoTime();
        due = Math.max(due, now - POLL.toNanos()) + (long) (count * nanosPerSample);
        for (; due - now > 0; now = System.nanoTime()) {
            sockets.requireOpen();
            LockSupport.parkNanos(Math.min(due - now, POLL.toNanos()));
        }
    }
}
