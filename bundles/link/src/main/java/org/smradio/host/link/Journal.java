package org.smradio.host.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.smradio.api.BadInputException;

/** The swaps and warnings of a link, both bounded. It passes them on to the user. For any thread. */
final class Journal {
    static final int MOST_SWAPS = 10_000;
    private static final int MOST_WARNINGS = 100;

    private final LinkListener listener;
    private final Deque<Entry> swaps = new ArrayDeque<>();
    private final Deque<String> warnings = new ArrayDeque<>();
    private long swapCount;
    private OptionalLong startedAt = OptionalLong.empty();
    private OptionalLong endedAt = OptionalLong.empty();

    /** A swap whose first frame may be still to come. */
    record Entry(long number, double seconds, Swap.Cause cause, String reason, List<Swap.Change> changes, Cue cue) {
        Swap swap() {
            return new Swap(number, seconds, cause, reason, changes, cue.frame(), cue.milliseconds());
        }
    }

    Journal(LinkListener listener) {
        this.listener = listener;
    }

    synchronized void start() {
        startedAt = OptionalLong.of(System.nanoTime());
    }

    synchronized void end() {
        endedAt = OptionalLong.of(System.nanoTime());
    }

    synchronized boolean ended() {
        return endedAt.isPresent();
    }

    synchronized double seconds() {
        return startedAt.isEmpty() ? 0 : (endedAt.orElseGet(System::nanoTime) - startedAt.getAsLong()) * 1e-9;
    }

    void warn(String warning) {
        synchronized (this) {
            append(warnings, warning, MOST_WARNINGS);
        }
        listener.warn(warning);
    }

    void note(String note) {
        listener.note(note);
    }

    synchronized Entry add(Swap.Cause cause, String reason, List<Swap.Change> changes, Cue cue) {
        Entry entry = new Entry(++swapCount, seconds(), cause, reason, changes, cue);
        append(swaps, entry, MOST_SWAPS);
        return entry;
    }

    /** Refuses to change keys whose values a swap after number {@code seenSwaps} has changed. */
    synchronized void refuseIfChanged(Set<String> keys, long seenSwaps) {
        Optional<Swap.Change> unseen = swaps.stream()
                .filter(entry -> entry.number() > seenSwaps)
                .flatMap(entry -> entry.changes().stream())
                .filter(change -> !change.from().equals(change.to()))
                .filter(change ->
                        keys.contains(change.key()) || (change.key().equals("snr_db") && keys.contains("ebn0_db")))
                .reduce((earlier, later) -> later);
        if (unseen.isPresent()) {
            throw new BadInputException(
                    "%s was changed to %s in the meantime, so nothing was set."
                            .formatted(unseen.get().key(), unseen.get().to()),
                    "Check the present value, and try again.");
        }
    }

    synchronized long swapCount() {
        return swapCount;
    }

    synchronized List<Swap> lastSwaps(int count) {
        return swaps.stream()
                .skip(Math.max(0, swaps.size() - count))
                .map(Entry::swap)
                .toList();
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    private static <T> void append(Deque<T> all, T next, int most) {
        if (all.size() == most) {
            all.poll();
        }
        all.add(next);
    }
}
