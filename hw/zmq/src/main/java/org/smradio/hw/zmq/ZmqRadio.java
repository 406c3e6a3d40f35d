package org.smradio.hw.zmq;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.smradio.api.Settings;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.RadioContext;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;
import org.smradio.hw.common.OpenDevices;
import org.smradio.hw.common.StreamErrorCounts;

/** Sockets that bind and send, and sockets that connect and receive. Either half may be absent. */
final class ZmqRadio implements Radio {
    /** For what is still queued at a close without a finish. */
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final Sockets sending = new Sockets();
    private final Sockets receiving = new Sockets();
    private final StreamErrorCounts counts = new StreamErrorCounts();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final OpenDevices open;
    private final Optional<ZmqSink> sink;
    private final Optional<ZmqSource> source;

    /** The endpoints that send come first. */
    ZmqRadio(List<Endpoint> endpoints, RadioContext context, Settings settings, OpenDevices open) {
        this.open = open;
        List<Endpoint> bound = endpoints.subList(0, context.txChannels());
        List<Endpoint> connected = endpoints.subList(context.txChannels(), endpoints.size());
        try {
            sink = bound.isEmpty() ? Optional.empty() : Optional.of(new ZmqSink(sending, bound, context, settings));
            source = connected.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new ZmqSource(receiving, connected, context, settings, counts.overflows()));
        } catch (RuntimeException e) {
            closeSockets();
            throw e;
        }
        bound.stream()
                .filter(endpoint -> !endpoint.isLoopback())
                .forEach(endpoint -> context.warnings()
                        .accept("Anyone who can reach %s can take the samples: it has no password."
                                .formatted(endpoint.url())));
    }

    static Duration waitLimit(Settings settings) {
        return Duration.ofMillis(Math.round(settings.get(ZmqPlugin.WAIT_S) * 1000));
    }

    @Override
    public Optional<SampleSink> sink() {
        return sink.map(SampleSink.class::cast);
    }

    @Override
    public Optional<SampleSource> source() {
        return source.map(SampleSource.class::cast);
    }

    @Override
    public Mishaps mishaps() {
        return counts.snapshot();
    }

    @Override
    public void close() throws IOException {
        if (!closed.compareAndSet(false, true)) {
            return;
        }
        try {
            sending.end(LINGER);
            if (source.isPresent()) {
                source.get().drain();
            }
        } finally {
            closeSockets();
            sink.ifPresent(ZmqSink::abandon);
            open.remove(this);
        }
    }

    private void closeSockets() {
        sending.end(LINGER);
        receiving.end(Duration.ZERO);
        sending.awaitEnd(LINGER.multipliedBy(2));
        receiving.awaitEnd(LINGER);
    }
}
