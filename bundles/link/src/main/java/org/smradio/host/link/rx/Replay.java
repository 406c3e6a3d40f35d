package org.smradio.host.link.rx;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.Optional;
import org.smradio.api.radio.Radio;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;

/** One pass through the frames of a recording on disk, on the caller's thread. */
public final class Replay implements Closeable {
    private final Radio radio;
    private final Samples piece;
    private final FrameSynchroniser synchroniser;
    private final Filter filter;
    private boolean ended;
    private long samples;
    private long gaps;
    private Optional<String> problem = Optional.empty();

    /** Sees each piece before the synchroniser does, and may change it. */
    public interface Filter {
        /** {@code first} counts the samples before it. Returns whether to go on. */
        boolean apply(Samples piece, long first);
    }

    public Replay(Radios.Chosen recording, Modem modem, Filter filter) {
        this.filter = filter;
        piece = new Samples(recording.context().rxChannels(), FrameSynchroniser.LONGEST_PUSH);
        synchroniser = modem.newSynchroniser();
        radio = recording.open();
    }

    /** The next frame with a good header, control frames included; false at the end. */
    public boolean next(Frame into) throws IOException {
        while (!synchroniser.next(into)) {
            if (ended) {
                return false;
            }
            try {
                ended = !radio.source().orElseThrow().read(piece) || !filter.apply(piece, samples);
            } catch (EOFException cutShort) {
                problem = Optional.of(cutShort.getMessage());
                ended = true;
            }
            if (ended) {
                synchroniser.finish();
            } else {
                samples += piece.length();
                gaps += Math.max(0, piece.gapBefore());
                synchroniser.push(piece);
            }
        }
        return true;
    }

    /** In samples, with the gaps of known length. */
    public long position() {
        return samples + gaps;
    }

    /** Present if the recording has ended before its stated length. */
    public Optional<String> problem() {
        return problem;
    }

    String description() {
        return radio.description();
    }

    @Override
    public void close() throws IOException {
        radio.close();
    }
}
