package org.smradio.host.link.swap;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.smradio.api.BadInputException;
import org.smradio.host.link.LinkListener;

/** The swaps and warnings of a link, both bounded. It passes them on to the user. For any thread. */
public final class EventLog {
    public static final int MOST_SWAPS = 10_000;
    private static final int MOST_WARNINGS = 100;

    private final LinkListener listener;
    private final Deque<Handover> swaps = new ArrayDeque<>();
    private final Deque<String> warnings = new ArrayDeque<>();
    private long swapCount;
    private OptionalLong startedAt = OptionalLong.empty();
    private OptionalLong endedAt = OptionalLong.empty();

    public EventLog(LinkListener listener) {
        this.listener = listener;
    }

    public synchronized void start() {
        startedAt = OptionalLong.of(System.nanoTime());
    }

    public synchronized void end() {
        endedAt = OptionalLong.of(System.nanoTime());
    }

    public synchronized boolean ended() {
        return endedAt.isPresent();
    }

    public synchronized double seconds() {
        return startedAt.isEmpty() ? 0 : (endedAt.orElseGet(System::nanoTime) - startedAt.getAsLong()) * 1e-9;
    }

    public void warn(String warning) {
        synchronized (this) {
            append(warnings, warning, MOST_WARNINGS);
        }
        listener.warn(warning);
    }

    public void note(String note) {
        listener.note(note);
    }

    /** For a swap that was asked for at this {@link System#nanoTime}. */
    synchronized Handover add(Swap.Cause cause, String reason, List<Swap.Change> changes, long raisedAt) {
        Swap swap =
                new Swap(++swapCount, seconds(), cause, reason, changes, OptionalLong.empty(), OptionalDouble.empty());
        Handover entry = new Handover(swap, raisedAt);
        append(swaps, entry, MOST_SWAPS);
        return entry;
    }

    /** Refuses to change keys whose values a swap after number {@code seenSwaps} has changed. */
    synchronized void refuseIfChanged(Set<String> keys, long seenSwaps) {
        Optional<Swap.Change> unseen = swaps.stream()
                .map(Handover::swap)
                .filter(swap -> swap.number() > seenSwaps)
                .flatMap(swap -> swap.changes().stream())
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

    public synchronized long swapCount() {
        return swapCount;
    }

    public synchronized List<Swap> lastSwaps(int count) {
        return swaps.stream()
                .skip(Math.max(0, swaps.size() - count))
                .map(Handover::swap)
                .toList();
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    private static <T> void append(Deque<T> all, T next, int most) {
        if (all.size() == most) {
            all.poll();
        }
        all.add(next);
    }
}
