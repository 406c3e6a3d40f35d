package org.smradio.hw.common;

import java.util.concurrent.atomic.AtomicLong;
import org.smradio.api.radio.Mishaps;

/** A radio's {@link Mishaps} as they grow. Any thread may count. */
public record MishapCounts(
        AtomicLong overflows, AtomicLong underflows, AtomicLong late, AtomicLong timeouts, AtomicLong clipped) {
    public MishapCounts() {
        this(new AtomicLong(), new AtomicLong(), new AtomicLong(), new AtomicLong(), new AtomicLong());
    }

    public Mishaps now() {
        return new Mishaps(overflows.get(), underflows.get(), late.get(), timeouts.get(), clipped.get());
    }
}
