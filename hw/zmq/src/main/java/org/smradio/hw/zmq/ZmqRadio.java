package org.smradio.hw.zmq;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.smradio.api.Settings;
import org.smradio.api.radio.RadioContext;
import org.smradio.hw.common.DeviceRadio;

/** Sockets that bind and send, and sockets that connect and receive. Either half may be absent. */
final class ZmqRadio extends DeviceRadio<ZmqSink, ZmqSource> {
    /** For what is still queued at a close without a finish. */
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final Sockets sending = new Sockets();
    private final Sockets receiving = new Sockets();

    /** The endpoints that send come first. */
    ZmqRadio(RadioContext context, Settings settings) {
        List<Endpoint> endpoints = Endpoint.parseAll(context.address());
        List<Endpoint> bound = endpoints.subList(0, context.txChannels());
        List<Endpoint> connected = endpoints.subList(context.txChannels(), endpoints.size());
        try {
            transmitter =
                    bound.isEmpty() ? Optional.empty() : Optional.of(new ZmqSink(sending, bound, context, settings));
            receiver = connected.isEmpty()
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

    @Override
    protected void shutDown() throws IOException {
        try {
            sending.end(LINGER);
            if (receiver.isPresent()) {
                receiver.get().drain();
            }
        } finally {
            closeSockets();
            transmitter.ifPresent(ZmqSink::abandon);
        }
    }

    private void closeSockets() {
        sending.end(LINGER);
        receiving.end(Duration.ZERO);
        sending.awaitEnd(LINGER.multipliedBy(2));
        receiving.awaitEnd(LINGER);
    }
}
