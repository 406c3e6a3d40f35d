package org.smradio.hw.common;

import java.io.IOException;
import java.util.Optional;
import org.smradio.api.radio.Mishaps;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.SampleSource;

/** An open device. It is closed once: by its link, by the stop of its driver, or at the JVM's exit. */
public abstract class DeviceRadio<T extends SampleSink, R extends SampleSource> implements Radio {
    protected final StreamErrorCounts counts = new StreamErrorCounts();
    protected Optional<T> transmitter = Optional.empty();
    protected Optional<R> receiver = Optional.empty();
    volatile Runnable afterClose = () -> {};

    private final Object closing = new Object();
    private boolean closed;

    /** Stops the streams and frees the device, in bounded time. */
    protected abstract void shutDown() throws IOException;

    @Override
    public final Optional<SampleSink> sink() {
        return transmitter.map(SampleSink.class::cast);
    }

    @Override
    public final Optional<SampleSource> source() {
        return receiver.map(SampleSource.class::cast);
    }

    @Override
    public final Mishaps mishaps() {
        return counts.snapshot();
    }

    /** A second caller, such as the JVM's exit, waits for the first. */
    @Override
    public final void close() throws IOException {
        synchronized (closing) {
            if (!closed) {
                closed = true;
                try {
                    shutDown();
                } finally {
                    afterClose.run();
                }
            }
        }
    }
}
