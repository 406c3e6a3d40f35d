package org.smradio.host.link.rx;

import java.io.IOException;
import java.util.Optional;
import org.smradio.host.link.log.FrameLog;
import org.smradio.host.link.payload.FileReceiver;
import org.smradio.host.link.udp.DatagramCount;
import org.smradio.host.link.udp.DatagramReceiver;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;

/** Where decoded frames go: to the file or the datagrams that they carry, and into the log. For the decoder's thread. */
public record Delivery(FileReceiver file, DatagramReceiver datagrams, Optional<FrameLog> log) {
    /** Takes the next frame. {@code payload} is null unless its CRC is correct. */
    void accept(QueuedFrame found, byte[] payload) throws IOException {
        Frame frame = found.frame;
        if (log.isPresent()) {
            log.get().lostBefore(frame, found.lostBefore);
            log.get().found(frame, payload != null, found.knownBits, found.knownBitErrors);
        }
        datagrams.expect(found.datagramCount);
        if (payload != null && frame.content() == Content.FILE) {
            file.accept(payload, frame.length());
        } else if (payload != null && frame.content() == Content.DATAGRAMS) {
            datagrams.accept(payload, frame.length());
        }
    }

    /** Takes note of the losses since the last frame, if no frame waits to be decoded. */
    void catchUp(SynchroniserLoop source) {
        // These are read first, so that they say nothing about the time after a frame that is still queued.
        long lost = source.lost();
        long position = source.count().accountedUpTo();
        DatagramCount count = source.datagramCount;
        if (source.frames.backlog() == 0) {
            datagrams.expect(count);
            if (log.isPresent()) {
                log.get().lostUpTo(position, lost);
            }
        }
    }
}
