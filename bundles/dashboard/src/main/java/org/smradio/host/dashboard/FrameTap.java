package org.smradio.host.dashboard;

import java.util.Optional;
import org.smradio.host.link.FrameObserver;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;

/** Copies a decoded frame when one is wanted. */
final class FrameTap extends Snapshot implements FrameObserver {

    private final Frame copy;
    private byte[] payload = {};
    private boolean good;

    FrameTap(Frame buffer) {
        copy = buffer;
    }

    @Override
    public void frame(Frame frame, byte[] decoded, boolean holds) {
        if (!isWanted()) {
            return;
        }
        copy.copyFrom(frame);
        good = holds && frame.length() <= payload.length;
        if (good) {
            System.arraycopy(decoded, 0, payload, 0, frame.length());
        }
        handOver();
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
