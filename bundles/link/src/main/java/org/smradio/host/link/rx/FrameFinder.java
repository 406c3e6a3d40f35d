package org.smradio.host.link.rx;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;

/**
 * Finds frames in a stream whose frame format changes, with a synchroniser for each format that may be on the air. For the
 * synchroniser's thread, but for {@link #expect}.
 *
 * <p>A link's own transmitter says from which frame on a format holds, so no change depends on a control frame that a poor
 * signal may cost. A transmitter elsewhere is followed by its announcements. While none of its frames comes, a standby
 * also searches the format with which the link started, in which announcements are repeated.
 */
final class FrameFinder {
    /** Without any signal, no frame says which of the formats is on the air, and the oldest is given up. */
    private static final int MOST_FORMATS = 3;

    /** The standby searches after this many frames' time without one. */
    private static final int QUIET_FRAMES = 2;

    private final Modem first;
    private final Queue<Change> expected = new ConcurrentLinkedQueue<>();

    /** The present format's, followed by those of the formats to come. */
    private final List<Search> searches = new ArrayList<>();

    private boolean follows;
    private Search standby;
    private QueuedFrame lent;

    /** Samples of the stream so far, with the gaps of known length. */
    private long position;

    private long foundAt;

    private record Change(Modem modem, int firstSequence) {}

    /** One format's synchroniser, and its frames that are not in use. They grow only until every queue is full. */
    private static final class Search {
        final Modem modem;
        final int firstSequence;
        final FrameSynchroniser synchroniser;
        final Deque<QueuedFrame> pool = new ArrayDeque<>();
        private long position;

        Search(Modem modem, int firstSequence) {
            this.modem = modem;
            this.firstSequence = firstSequence;
            synchroniser = modem.newSynchroniser();
        }

        /** What it has not been given counts as a gap, so that all searches agree on where a frame lies. */
        void push(Samples piece, long before) {
            long gap = piece.gapBefore();
            piece.setGapBefore(before == position ? gap : before - position + Math.max(0, gap));
            synchroniser.push(piece);
            piece.setGapBefore(gap);
            position = before + Math.max(0, gap) + piece.length();
        }

        /** Null if it needs more samples. It fills the frame that was used last, which may still be in the cache. */
        QueuedFrame next() {
            QueuedFrame filling;
            synchronized (pool) {
                filling = pool.isEmpty() ? new QueuedFrame(modem.newFrame(), pool) : pool.remove();
            }
            if (synchroniser.next(filling.frame)) {
                return filling;
            }
            filling.release();
            return null;
        }
    }

    /** With this many frames allocated ahead. */
    FrameFinder(Modem first, int frames) {
        this.first = first;
        Search search = new Search(first, 0);
        while (search.pool.size() < frames) {
            search.pool.add(new QueuedFrame(first.newFrame(), search.pool));
        }
        searches.add(search);
    }

    /** Of the format that is on the air, as far as is known. */
    Modem modem() {
        return searches.get(0).modem;
    }

    FrameSynchroniser synchroniser() {
        return searches.get(0).synchroniser;
    }

    /** The link's own transmitter is about to send in this format, perhaps the same as before, from this frame on. For any thread. */
    void expect(Modem modem, int firstSequence) {
        expected.add(new Change(modem, firstSequence));
    }

    /** The link's own transmitter has sent this frame, so the formats before its own are over. */
    void confirm(Frame frame) {
        for (int over = owner(frame); over > 0; over--) {
            searches.remove(0);
        }
    }

    /** A transmitter elsewhere has announced this format. It is searched from the next samples on. */
    void follow(Modem modem) {
        if (!modem.sameFormat(modem())) {
            searches.set(0, new Search(modem, 0));
            follows = !modem.sameFormat(first);
            standby = null;
            foundAt = position;
        }
    }

    /** Call {@link #next} until it returns null before the next push. */
    void push(Samples piece) {
        for (Change change = expected.poll(); change != null; change = expected.poll()) {
            if (change.modem().sameFormat(searches.get(searches.size() - 1).modem)) {
                continue;
            }
            if (searches.size() == MOST_FORMATS) {
                searches.remove(0);
            }
            searches.add(new Search(change.modem(), change.firstSequence()));
        }
        for (int i = 0; i < searches.size(); i++) {
            searches.get(i).push(piece, position);
        }
        if (isQuiet()) {
            standby = standby == null ? new Search(first, 0) : standby;
            standby.push(piece, position);
        }
        position += Math.max(0, piece.gapBefore()) + piece.length();
    }

    void finish() {
        searches.forEach(search -> search.synchroniser.finish());
        Optional.ofNullable(standby).ifPresent(search -> search.synchroniser.finish());
    }

    /** The next frame, or null. It goes back to its pool at the next call, unless it has been shared. */
    QueuedFrame next() {
        for (int i = 0; i < searches.size(); i++) {
            while (lend(searches.get(i))) {
                // Formats that differ only in their payload find each other's frames.
                if (lent.frame.content() == Content.CONTROL || owner(lent.frame) == i) {
                    foundAt = position;
                    return lent;
                }
            }
        }
        while (standby != null && lend(standby)) {
            if (lent.frame.content() == Content.CONTROL && isQuiet()) {
                return lent;
            }
        }
        return null;
    }

    private boolean lend(Search search) {
        if (lent != null) {
            lent.release();
        }
        lent = search.next();
        return lent != null;
    }

    private boolean isQuiet() {
        return follows && position - foundAt > (long) QUIET_FRAMES * modem().longestFrame();
    }

    /** The index of the search in whose format a frame of this number is sent. */
    private int owner(Frame frame) {
        int index = searches.size() - 1;
        while (index > 0 && frame.sequence() - searches.get(index).firstSequence < 0) {
            index--;
        }
        return index;
    }
}
