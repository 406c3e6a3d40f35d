package org.smradio.host.link;

import java.util.Optional;

/** One receiver's counts and times. For any thread. */
final class ReceiverTally {
    /** Times are kept in steps of 2^(1/32), about 2 %, from 1 ns to 18 minutes. */
    private static final int STEPS_PER_OCTAVE = 32;

    private static final int STEPS = 40 * STEPS_PER_OCTAVE;
    private static final double MILLIS_PER_NANO = 1e-6;

    private final Name name;
    private final long[] times = new long[STEPS];
    private long totalNanos;
    private long longestNanos;
    private long ok;
    private long bad;
    private long skipped;
    private long bits;
    private long bitErrors;
    private Optional<String> failure = Optional.empty();

    /** What counts are kept under. Equal receivers of one list differ in {@code copy}. */
    record Name(String label, String bundle, String version, long copy) {}

    ReceiverTally(Name name) {
        this.name = name;
    }

    Name name() {
        return name;
    }

    synchronized Optional<String> failure() {
        return failure;
    }

    String label() {
        return name.label();
    }

    synchronized void add(boolean good, int comparedBits, int errors, long nanos) {
        ok += good ? 1 : 0;
        bad += good ? 0 : 1;
        bits += comparedBits;
        bitErrors += errors;
        totalNanos += nanos;
        longestNanos = Math.max(longestNanos, nanos);
        times[Math.min(STEPS - 1, (int) (STEPS_PER_OCTAVE * Math.log((double) Math.max(1, nanos)) / Math.log(2)))]++;
    }

    synchronized void skip() {
        skipped++;
    }

    synchronized void setFailure(Optional<String> why) {
        failure = why;
    }

    synchronized LinkStatus.ReceiverStatus status(LinkStatus.Duty duty) {
        return new LinkStatus.ReceiverStatus(
                name.label(),
                name.bundle(),
                name.version(),
                duty,
                ok,
                bad,
                skipped,
                bits,
                bitErrors,
                MILLIS_PER_NANO * totalNanos / (ok + bad),
                MILLIS_PER_NANO * percentile(0.999),
                failure);
    }

    /** The upper edge of its step, so never too low. */
    private double percentile(double share) {
        long below = 0;
        for (int step = 0; step < STEPS; step++) {
            below += times[step];
            if (below > 0 && below >= share * (ok + bad)) {
                return Math.min((double) longestNanos, Math.pow(2, (step + 1.0) / STEPS_PER_OCTAVE));
            }
        }
        return Double.NaN;
    }
}
