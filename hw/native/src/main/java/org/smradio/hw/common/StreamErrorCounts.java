package org.smradio.hw.common;

import java.util.concurrent.atomic.AtomicLong;
import org.smradio.api.radio.Mishaps;

/** The running counts behind a radio's {@link Mishaps}. Any thread may increment them. */
public record StreamErrorCounts(
        AtomicLong overflows, AtomicLong underflows, AtomicLong late, AtomicLong timeouts, AtomicLong clipped) {
    public StreamErrorCounts() {
        this(new AtomicLong(), new AtomicLong(), new AtomicLong(), new AtomicLong(), new AtomicLong());
    }

    public Mishaps snapshot() {
        return new Mishaps(overflows.get(), underflows.get(), late.get(), timeouts.get(), clipped.get());
    }
}
