package org.smradio.host.link;

import java.io.IOException;
import java.util.Optional;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;

/** The frames in a stream of samples, notices included, on the caller's thread. */
public final class FrameStream {
    private final FrameSynchroniser finder;
    private final Pieces pieces;
    private boolean ended;

    /** A stream in stretches of up to {@link FrameSynchroniser#LONGEST_PUSH} samples. */
    public interface Pieces {
        /** Valid until the next call; null at the end. */
        Samples next() throws IOException, InterruptedException;
    }

    public FrameStream(Modem modem, Pieces pieces) {
        finder = modem.newSynchroniser();
        this.pieces = pieces;
    }

    /** As {@link FrameSynchroniser#trouble}. */
    public Optional<String> trouble() {
        return finder.trouble();
    }

    /** Waits for the next frame with a good header; false once the stream has ended. */
    public boolean next(Frame into) throws IOException, InterruptedException {
        while (!finder.next(into)) {
            if (ended) {
                return false;
            }
            Samples piece = pieces.next();
            ended = piece == null;
            if (ended) {
                finder.finish();
            } else {
                finder.push(piece);
            }
        }
        return true;
    }
}
