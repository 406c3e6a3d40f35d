package org.smradio.host.modem;

import java.util.Optional;
import org.smradio.api.radio.Samples;

/** Finds frames in a stream of any level, and corrects their timing, carrier offset, clock offset and DC. */
public interface FrameSynchroniser {
    /** The most samples in one {@link #push}. */
    int LONGEST_PUSH = 1 << 15;

    /** Appends samples, after their gap. Call {@link #next} until it returns false before the next push. */
    void push(Samples samples);

    /** Marks the end of the stream, so that {@link #next} also returns the frames at its very end. */
    void finish();

    /** Fills {@code into} with the next frame that has a good header, unless it needs more samples first. */
    boolean next(Frame into);

    /** Why frames with a good header were last skipped, and the fix, in whole sentences for the user. */
    Optional<String> trouble();

    /** Whether a preamble that noise cannot explain has come with a header that could not be read. */
    boolean hasMissedHeader();
}
