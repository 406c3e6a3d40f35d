package org.smradio.host.link.tx;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.link.payload.FileEnd;
import org.smradio.host.link.payload.FilePart;
import org.smradio.host.link.payload.FileSender;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.modem.Content;

/** The transmitter's thread: it sends the known sequence or the user's bytes, and says when they end. */
public final class TransmitLoop {
    /** A file's end is said this often, with pauses between, so that neither a fade nor a gap takes them all. */
    public static final int STOP_MESSAGES = 5;

    private static final int ENDS_BETWEEN_PASSES = 2;

    /** A radio's first samples may be lost or distorted. */
    private static final double LEAD_SECONDS = 0.02;

    /** How long a frame waits for a pipe to fill it, where nothing can run dry. */
    private static final long PIPE_TIMEOUT_MILLIS = 100;

    private final LinkContext shared;
    private final TxOutput output;
    private final FrameTransmitter out;
    private final Optional<FileSender> outgoing;
    private final ControlMessages controlMessages;
    private byte[] payload = {};
    private volatile boolean paused;

    public TransmitLoop(LinkContext shared, TxOutput output, FrameTransmitter out, Optional<FileSender> outgoing) {
        this.shared = shared;
        this.output = output;
        this.out = out;
        this.outgoing = outgoing;
        controlMessages = new ControlMessages(shared.run());
    }

    /** Until the data or the time ends, or the link is stopped. Even after an error the transmitter is turned off. */
    public void run() throws IOException, InterruptedException {
        Closeable finishing = output.sink()::finish;
        try (finishing) {
            if (!stopped()) {
                sendAll();
            }
        } finally {
            out.end();
        }
    }

    /** Whether it waits for a pipe. For any thread. */
    public boolean paused() {
        return paused;
    }

    private boolean stopped() {
        return shared.stopped().getAsBoolean();
    }

    private void sendAll() throws IOException, InterruptedException {
        out.pause(output.shift());
        while (output.live() && out.samples() < LEAD_SECONDS * shared.sampleRate()) {
            out.pause(out.longestPause());
        }
        long start = out.samples();
        long limit = shared.sampleLimit();
        boolean more;
        do {
            out.prepare();
            if (payload.length < out.capacity()) {
                payload = new byte[out.capacity()];
            }
            more = outgoing.isEmpty() ? sendKnown() : sendBytes(outgoing.get());
        } while (more && !stopped() && out.samples() - start < limit);
        announceStop();
    }

    private boolean sendKnown() throws IOException, InterruptedException {
        KnownSequence.fill((int) out.frames(), payload, out.capacity());
        out.trySend(Content.KNOWN, payload, out.capacity());
        return true;
    }

    /** Says whether there is more. */
    private boolean sendBytes(FileSender bytes) throws IOException, InterruptedException {
        // A live sink is given silence at twice the pace at which it plays it.
        long timeout = output.live() ? (long) (500.0 * out.longestPause() / shared.sampleRate()) : PIPE_TIMEOUT_MILLIS;
        int length = bytes.next(payload, out.capacity(), timeout);
        if (length == FileSender.END) {
            FileEnd end = bytes.end().orElseThrow();
            for (int i = 0; end.repeats() && i < ENDS_BETWEEN_PASSES; i++) {
                out.control(controlMessages.fileEnd(end));
            }
            return end.repeats();
        }
        // One pause also pushes the last frame through every filter on its way.
        if (length == 0 && (output.live() || !paused)) {
            out.pause(out.longestPause());
        }
        paused = length == 0;
        while (length > 0) {
            int part = Math.min(length, out.capacity());
            if (out.trySend(Content.FILE, payload, part)) {
                length = FilePart.dropFront(payload, length, part);
            } else {
                out.prepare();
            }
        }
        return true;
    }

    private void announceStop() throws IOException, InterruptedException {
        Optional<FileEnd> end = outgoing.flatMap(FileSender::end);
        for (int i = 0; i == 0 || (i < STOP_MESSAGES && !stopped()); i++) {
            out.control(controlMessages.stop());
            if (end.isPresent()) {
                out.control(controlMessages.fileEnd(end.get()));
            }
            if (output.live() || (end.isPresent() && !stopped())) {
                out.pause(out.longestPause());
            }
        }
    }
}
