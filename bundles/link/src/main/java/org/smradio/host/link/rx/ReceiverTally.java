package org.smradio.host.link.rx;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.Value;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.swap.LinkSettings;

/** One receiver's counts and times. For any thread. */
final class ReceiverTally {
    /** Times are kept in steps of 2^(1/32), about 2 %, from 1 ns to 18 minutes. */
    private static final int STEPS_PER_OCTAVE = 32;

    private static final int STEPS = 40 * STEPS_PER_OCTAVE;
    private static final double MILLIS_PER_NANO = 1e-6;

    final Identity identity;

    /** False while its change waits, or if that was refused. Guarded by the {@link RxStatistics}. */
    boolean used;

    /** As its last instance said. */
    volatile boolean lacksLlrs;

    private final long id;
    private final long[] times = new long[STEPS];
    private final Counter total = new Counter();
    private Counter sinceSwap = new Counter();

    /** The swap that {@link #sinceSwap} counts from. */
    private long swap;

    private long longestNanos;
    private Optional<String> failure = Optional.empty();

    /** A stage's settings, and which of its plugin's builds runs it. */
    record Build(LinkSettings.StageSettings stage, int number) {
        /** What tells it from other builds and settings of the same plugin. */
        List<String> differences(List<Build> all) {
            List<Build> others = all.stream()
                    .filter(other -> other.stage.name().equals(stage.name()))
                    .toList();
            List<String> differences = new ArrayList<>();
            stage.settings().values().forEach((key, value) -> {
                List<Value> otherValues = others.stream()
                        .map(other -> other.stage.settings().values().get(key))
                        .filter(other -> !value.equals(other))
                        .toList();
                if (!otherValues.isEmpty()) {
                    differences.add(key + ": " + text(value, otherValues));
                }
            });
            if (others.stream().anyMatch(other -> other.number != number)) {
                differences.add("build " + number);
            }
            return differences;
        }

        /** A data file may have been written again under its name. */
        private static String text(Value value, List<Value> others) {
            boolean sameName = others.stream()
                    .anyMatch(other -> other != null && other.text().equals(value.text()));
            return sameName && value instanceof Value.File data
                    ? value.text() + " " + data.file().sha256().substring(0, 8)
                    : value.text();
        }
    }

    /** What counts are kept under. Equal receivers of one list differ in {@code copy}, which counts from 1. */
    record Identity(Build receiver, Build estimator, int turbo, int copy) {
        String label(List<Identity> all) {
            List<Identity> others = all.stream()
                    .filter(other -> other.receiver.stage.name().equals(receiver.stage.name()))
                    .toList();
            List<String> differences =
                    receiver.differences(others.stream().map(Identity::receiver).toList());
            List<Build> estimators = others.stream().map(Identity::estimator).toList();
            if (estimators.stream().anyMatch(other -> !other.equals(estimator))) {
                differences.add(("estimator " + estimator.stage.name() + " "
                                + String.join(" ", estimator.differences(estimators)))
                        .strip());
            }
            if (others.stream().anyMatch(other -> other.turbo != turbo)) {
                differences.add("turbo: " + turbo);
            }
            if (copy > 1) {
                differences.add("copy " + copy);
            }
            return receiver.stage.name() + (differences.isEmpty() ? "" : " (" + String.join(", ", differences) + ")");
        }
    }

    /** Mutable, so that counting a frame allocates nothing. */
    private static final class Counter {
        private long ok;
        private long bad;
        private long skipped;
        private long bits;
        private long bitErrors;
        private long nanos;

        void add(boolean good, int comparedBits, int errors, long frameNanos) {
            ok += good ? 1 : 0;
            bad += good ? 0 : 1;
            bits += comparedBits;
            bitErrors += errors;
            nanos += frameNanos;
        }

        LinkStatus.Counts counts() {
            return new LinkStatus.Counts(
                    ok, bad, skipped, bits, bitErrors, (double) bitErrors / bits, MILLIS_PER_NANO * nanos / (ok + bad));
        }
    }

    ReceiverTally(long id, Identity identity) {
        this.id = id;
        this.identity = identity;
    }

    synchronized Optional<String> failure() {
        return failure;
    }

    /** Counts a frame that came after swap number {@code frameSwap}. A shadow may get to it after a later swap. */
    synchronized void add(long frameSwap, boolean good, int comparedBits, int errors, long nanos) {
        total.add(good, comparedBits, errors, nanos);
        if (isCurrent(frameSwap)) {
            sinceSwap.add(good, comparedBits, errors, nanos);
        }
        longestNanos = Math.max(longestNanos, nanos);
        times[Math.min(STEPS - 1, (int) (STEPS_PER_OCTAVE * Math.log((double) Math.max(1, nanos)) / Math.log(2)))]++;
    }

    synchronized void skip(long frameSwap) {
        total.skipped++;
        if (isCurrent(frameSwap)) {
            sinceSwap.skipped++;
        }
    }

    synchronized void setFailure(Optional<String> why) {
        failure = why;
    }

    synchronized LinkStatus.ReceiverStatus status(LinkStatus.Duty duty, long lastSwap, List<Identity> all) {
        LinkSettings.StageSettings stage = identity.receiver().stage();
        return new LinkStatus.ReceiverStatus(
                id,
                stage.text(),
                identity.label(all),
                stage.bundle(),
                stage.version(),
                identity.receiver().number(),
                identity.estimator().stage().text(),
                duty,
                lacksLlrs,
                total.counts(),
                (swap == lastSwap ? sinceSwap : new Counter()).counts(),
                MILLIS_PER_NANO * percentile(0.999),
                failure);
    }

    private boolean isCurrent(long frameSwap) {
        if (frameSwap > swap) {
            swap = frameSwap;
            sinceSwap = new Counter();
        }
        return frameSwap == swap;
    }

    /** The upper edge of its step, so never too low. */
    private double percentile(double share) {
        long below = 0;
        for (int step = 0; step < STEPS; step++) {
            below += times[step];
            if (below > 0 && below >= share * (total.ok + total.bad)) {
                return Math.min((double) longestNanos, Math.pow(2, (step + 1.0) / STEPS_PER_OCTAVE));
            }
        }
        return Double.NaN;
    }
}
