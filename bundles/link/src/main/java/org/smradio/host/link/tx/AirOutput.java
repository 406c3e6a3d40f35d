package org.smradio.host.link.tx;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.swap.GuardedWriter;
import org.smradio.host.loopback.AntennaFeed;
import org.smradio.host.loopback.TxStreams;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.FrameWriter;
import org.smradio.host.modem.Modem;

/** The transmitter's stream, in one frame format at a time. For the transmitter's thread, but for {@link #samples}. */
final class AirOutput {
    private final AntennaFeed feed;
    private final int switchOffset;
    private final AtomicLong samples = new AtomicLong();
    private final Format first;
    private Format current;

    /** What it takes to send silence and control frames in one format. It holds no plugin. */
    private static final class Format {
        final Modem modem;
        final TxStreams streams;
        final int period;
        final Samples silence;
        private Samples frame;
        private FrameWriter controlWriter;
        private int schemeId;

        Format(Modem modem) {
            this.modem = modem;
            streams = LinkContext.txStreams(modem);
            period = modem.schedule().map(SwitchSchedule::period).orElse(1);
            silence = new Samples(modem.txChannels(), modem.longestFrame());
        }

        Samples control(int ofScheme, int sequence, byte[] bytes) {
            if (controlWriter == null || ofScheme != schemeId) {
                controlWriter = modem.newControlWriter(ofScheme);
                schemeId = ofScheme;
                frame = new Samples(modem.txChannels(), modem.longestFrame());
            }
            controlWriter.write(Content.CONTROL, sequence, bytes, bytes.length, frame);
            return frame;
        }
    }

    /** A simulated switch starts its cycle anew with each format, and the stream follows it by {@code switchOffset}. */
    AirOutput(AntennaFeed feed, Modem modem, int switchOffset) {
        this.feed = feed;
        this.switchOffset = switchOffset;
        first = new Format(modem);
        current = first;
    }

    /** For any thread. */
    long samples() {
        return samples.get();
    }

    boolean isIn(Modem modem) {
        return current.modem.sameFormat(modem);
    }

    /** A frame's time, in whole cycles of the switch. */
    int longestPause() {
        return current.silence.capacity() / current.period * current.period;
    }

    /** At least this many samples, in whole cycles of the switch, but no more than {@link #longestPause}. */
    int pauseOf(double least) {
        return (int) Math.min(longestPause(), Math.ceil(least / current.period) * current.period);
    }

    void pause(int count) throws IOException {
        current.silence.setLength(count);
        if (count > 0) {
            send(current.silence);
        }
    }

    void send(Samples stretch) throws IOException {
        feed.write(stretch);
        samples.addAndGet(stretch.length());
    }

    /** What is sent from here on has this modem's format. Call {@link #followSwitch} next. */
    void use(Modem modem) {
        use(first.modem.sameFormat(modem) ? first : new Format(modem));
    }

    void followSwitch() throws IOException {
        pause(Math.floorMod(switchOffset, current.period));
    }

    /** Announces a writer's scheme in the present format, whatever the writer's own is. */
    void announce(GuardedWriter writer, int sequence) throws IOException {
        List<byte[]> parts = writer.announcement();
        for (int part = 0; part < parts.size(); part++) {
            send(current.control(writer.schemeId(), sequence, parts.get(part)));
        }
    }

    /** A receiver that joins late, or has missed a change, knows only the format with which the link started. */
    void announceInFirstFormat(GuardedWriter writer, int sequence) throws IOException {
        if (isIn(first.modem)) {
            return;
        }
        Format present = current;
        try {
            use(first);
            followSwitch();
            announce(writer, sequence);
        } finally {
            use(present);
        }
        followSwitch();
    }

    private void use(Format format) {
        current = format;
        feed.use(format.streams);
    }
}
