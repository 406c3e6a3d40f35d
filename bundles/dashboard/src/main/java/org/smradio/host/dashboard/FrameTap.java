package org.smradio.host.dashboard;

import java.util.Optional;
import org.smradio.host.link.FrameObserver;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;

/** Copies a decoded frame of one format when one is wanted. */
final class FrameTap extends Snapshot implements FrameObserver {

    private final Modem modem;
    private final Frame copy;
    private byte[] payload = {};
    private boolean good;

    FrameTap(Modem modem) {
        this.modem = modem;
        copy = modem.newFrame();
    }

    @Override
    public void frame(Frame frame, byte[] decoded, boolean holds) {
        if (!isWanted() || !modem.owns(frame)) {
            return;
        }
        copy.copyFrom(frame);
        good = holds && frame.length() <= payload.length;
        if (good) {
            System.arraycopy(decoded, 0, payload, 0, frame.length());
        }
        handOver();
    }

    Modem modem() {
        return modem;
    }

    Frame copy() {
        return copy;
    }

    /**
     * The payload that was sent, if it is known. The payload buffer grows here, so that the signal path never
     * allocates.
     */
    Optional<byte[]> sent() {
        if (payload.length < copy.length()) {
            payload = new byte[copy.length()];
        }
        if (copy.content() == Content.KNOWN) {
            KnownSequence.fill(copy.sequence(), payload, copy.length());
            return Optional.of(payload);
        }
        return good ? Optional.of(payload) : Optional.empty();
    }
}
