package org.smradio.host.link;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;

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
