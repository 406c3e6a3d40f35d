package org.smradio.host.modem;

import java.util.Optional;
import org.smradio.api.radio.Samples;

/** Finds frames in a stream of any level, and takes out their timing, carrier offset, clock offset and DC. */
public interface FrameFinder {
    /** The most samples in one {@link #push}. */
    int LONGEST_PUSH = 1 << 15;

    /** Appends samples, after their gap. Call {@link #next} until it returns false before the next push. */
    void push(Samples samples);

    /** Says that the stream has ended, so that {@link #next} gives up the frames at its very end. */
    void finish();

    /** Fills {@code into} with the next frame that has a good header, unless it needs more samples first. */
    boolean next(Frame into);

    /** Why frames with a good header were last passed over, with the fix, in whole sentences for the user. */
    Optional<String> trouble();
}
