package org.smradio.host.link.rx;

import java.io.IOException;
import java.util.Optional;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;

/** The frames in a stream of samples, control frames included, on the caller's thread. */
public final class FrameStream {
    private final FrameSynchroniser synchroniser;
    private final Pieces pieces;
    private boolean ended;

    /** A stream in stretches of up to {@link FrameSynchroniser#LONGEST_PUSH} samples. */
    public interface Pieces {
        /** Valid until the next call; null at the end. */
        Samples next() throws IOException, InterruptedException;
    }

    public FrameStream(Modem modem, Pieces pieces) {
        synchroniser = modem.newSynchroniser();
        this.pieces = pieces;
    }

    /** As {@link FrameSynchroniser#trouble}. */
    public Optional<String> trouble() {
        return synchroniser.trouble();
    }

    /** Waits for the next frame with a good header; false once the stream has ended. */
    public boolean next(Frame into) throws IOException, InterruptedException {
        while (!synchroniser.next(into)) {
            if (ended) {
                return false;
            }
            Samples piece = pieces.next();
            ended = piece == null;
            if (ended) {
                synchroniser.finish();
            } else {
                synchroniser.push(piece);
            }
        }
        return true;
    }
}
