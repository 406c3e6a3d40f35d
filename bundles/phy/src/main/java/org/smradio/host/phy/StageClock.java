package org.smradio.host.phy;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Times the stages in one batch out of several: on the smallest links, reading the clock costs as much as a stage. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box every sum.
public final class StageClock {
    public enum Step {
        CODE,
        PRECODER,
        WAVEFORM,
        CHANNEL,
        NOISE,
        ESTIMATOR,
        RECEIVER,
        COUNTING
    }

    private static final int BATCHES_PER_SAMPLE = 8;

    private final long[] nanos = new long[Step.values().length];
    private int batches;
    private boolean running;
    private long last;

    public void startBatch() {
        running = batches++ % BATCHES_PER_SAMPLE == 0;
        if (running) {
            last = System.nanoTime();
        }
    }

    /** Charges the time since the last call to a step. */
    public void charge(Step step) {
        if (running) {
            long now = System.nanoTime();
            nanos[step.ordinal()] += now - last;
            last = now;
        }
    }

    /** The times since the last call. */
    public Map<String, Long> drain() {
        Map<String, Long> byName = new LinkedHashMap<>();
        for (Step step : Step.values()) {
            if (nanos[step.ordinal()] > 0) {
                byName.put(step.name().toLowerCase(Locale.ROOT), nanos[step.ordinal()]);
            }
        }
        Arrays.fill(nanos, 0);
        batches = 0;
        return byName;
    }
}
