package org.smradio.host.link.rx;

import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.payload.FrameCount;
import org.smradio.host.link.swap.EventLog;

/**
 * Notices when frames fail to come, warns of it, and counts them as lost while the time passes. Time is the stream's, so
 * a replay gives what the live link gave. For the synchroniser's thread, but for {@link #isCurrent}.
 */
final class OutageMonitor {
    /** Longer than a radio's buffers hold a frame that has been sent. */
    private static final double TIMEOUT_SECONDS = 0.5;
    /** On a slow link. A frame is found only after its end, and three control frames may come before it. */
    private static final int TIMEOUT_FRAMES = 4;
    /** A transmitter that pauses still sends a control frame each second, or each 20 lengths of one. */
    private static final int PAUSE_FACTOR = 6;

    private final EventLog log;
    private final double sampleRate;
    private final FrameCount count;
    private final Optional<LongSupplier> ownSent;
    private long longestFrame;
    private long timeout;

    /** Samples that have been searched, with the gaps of known length. */
    private long position;
    /** The last position at which the link's own transmitter had no frame on its way. */
    private long idleAt;

    private long lastFrameAt;
    private long longestControl;
    private long lostBefore;
    private boolean outage;
    private volatile boolean current = true;

    /** For {@code link}, {@code ownSent} counts the frames of its own transmitter. */
    OutageMonitor(LinkContext shared, FrameCount count, Optional<LongSupplier> ownSent) {
        log = shared.log();
        sampleRate = shared.sampleRate();
        this.count = count;
        this.ownSent = ownSent;
        longestFrame = shared.modem().longestFrame();
        timeout = Math.max((long) (TIMEOUT_SECONDS * sampleRate), TIMEOUT_FRAMES * longestFrame);
    }

    /** After a change of format, whose control frames in the old format go unheard but for the first. */
    void resize(long frameSamples) {
        timeout = Math.max(timeout, 2 * TIMEOUT_FRAMES * Math.max(frameSamples, longestFrame));
        longestFrame = frameSamples;
    }

    /** Whether a frame of data has come lately, so that its measurements still hold. For any thread. */
    boolean isCurrent() {
        return current;
    }

    /** Call it when all the samples before this piece have been searched. */
    void advance(Samples piece) {
        current = position - lastFrameAt < timeout;
        long silence = silence();
        boolean due = ownSent.isPresent() || count.isContinuous();
        if (!outage && silence >= (due ? timeout : PAUSE_FACTOR * Math.max(timeout, 10 * longestControl))) {
            outage = true;
            lostBefore = count.lost();
            log.warn(String.format(
                    Locale.ROOT,
                    "No frame has been found since %.2f s of air time. %s Check the gains, the antennas and the cables%s.",
                    (position - silence) / sampleRate,
                    due ? "The missing frames count as lost." : "Lost frames will be counted when the signal returns.",
                    ownSent.isPresent() ? "" : ", and that the transmitter still runs"));
        }
        if (outage) {
            // The frame that ends the outage may be under way already.
            estimate(silence - longestFrame);
        }
        position += piece.length() + Math.max(0, piece.gapBefore());
    }

    /** After a frame of data has been counted. */
    void frameFound() {
        lastFrameAt = position;
        current = true;
        endOutage();
    }

    /** After a control frame has been counted. */
    void controlFound(int samples) {
        longestControl = Math.max(longestControl, samples);
        endOutage();
    }

    /** The stream has ended, perhaps in an outage too short for a warning. */
    void end() {
        estimate(silence());
    }

    private void endOutage() {
        if (outage) {
            outage = false;
            log.note(String.format(
                    Locale.ROOT,
                    "The signal is back at %.2f s of air time; %d frame(s) were lost.",
                    position / sampleRate,
                    count.lost() - lostBefore));
        }
    }

    private long silence() {
        if (ownSent.isPresent() && mostMissing() <= 0) {
            idleAt = position;
        }
        return Math.min(count.silence(position), position - idleAt);
    }

    private void estimate(long silence) {
        count.estimate(silence, mostMissing());
    }

    private long mostMissing() {
        if (ownSent.isPresent()) {
            return count.outstanding(ownSent.get().getAsLong());
        }
        return count.isContinuous() ? Long.MAX_VALUE : 0;
    }
}
