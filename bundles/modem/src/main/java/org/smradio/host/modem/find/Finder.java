package org.smradio.host.modem.find;

import java.util.Optional;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameFinder;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Header;
import org.smradio.host.modem.format.Layout;

/** Detects a preamble, reads the header, waits for the whole frame, and then synchronises it with hindsight. */
public final class Finder implements FrameFinder {
    private enum Step {
        SEARCH,
        HEADER,
        BODY
    }

    private final AirFormat format;
    private final Layout layout;
    private final Detector detector;
    private final StreamBuffer stream;
    private final Lock lock;
    private final Synchroniser synchroniser;
    private final Header header = new Header();

    /** Samples of the radio by which timing, filters and the clock may move a read. */
    private final int slack;

    private Step step = Step.SEARCH;
    private long streamEnd = Long.MAX_VALUE;
    private Optional<String> trouble = Optional.empty();

    public Finder(AirFormat format) {
        this.format = format;
        layout = format.layout();
        detector = new Detector(format);
        int longest = layout.longest() * format.oversampling();
        slack = 2 * format.slot().samples() * format.oversampling()
                + format.pulse().matched().reach()
                + (int) (longest * Lock.MOST_STRETCH);
        stream = new StreamBuffer(format.rx(), 2 * slack, longest + closingSilence());
        lock = new Lock(format, stream);
        synchroniser = new Synchroniser(format, stream, lock);
        detector.moveTo(-format.slot().samples() * (long) format.oversampling() / 2);
    }

    @Override
    public void push(Samples samples) {
        if (samples.channels() != format.rx() || samples.length() > LONGEST_PUSH) {
            throw new IllegalArgumentException("The finder takes up to %d samples on %d channels, not %d on %d"
                    .formatted(LONGEST_PUSH, format.rx(), samples.length(), samples.channels()));
        }
        if (streamEnd != Long.MAX_VALUE) {
            throw new IllegalStateException("The stream has ended");
        }
        stream.append(samples);
    }

    @Override
    public void finish() {
        if (streamEnd == Long.MAX_VALUE) {
            streamEnd = stream.end();
            stream.appendSilence(closingSilence());
        }
    }

    private int closingSilence() {
        int afterPayload = layout.fullLength() - layout.symbolStart(layout.mostSymbols() - 1);
        return detector.pageSamples() + afterPayload * format.oversampling() + 2 * slack;
    }

    @Override
    public boolean next(Frame into) {
        while (true) {
            if (step == Step.SEARCH && !search()) {
                return false;
            }
            int needed = step == Step.HEADER ? layout.wordStart(1) : layout.contentEnd(header);
            if (isCut(needed)) {
                step = Step.SEARCH;
            } else if (lock.index(step == Step.HEADER ? needed : layout.length(header)) + slack > stream.end()) {
                return false;
            } else if (step == Step.HEADER) {
                step = synchroniser.readHeader(header) && isReadable() ? Step.BODY : Step.SEARCH;
            } else {
                deliver((ReceivedFrame) into);
                step = Step.SEARCH;
                return true;
            }
        }
    }

    @Override
    public Optional<String> trouble() {
        return trouble;
    }

    private boolean search() {
        boolean found = detector.search(stream);
        stream.release(found ? detector.found() : detector.place());
        if (found) {
            lock.start(detector.found(), detector.turnsPerSample());
            step = Step.HEADER;
        }
        return found;
    }

    /** Whether a gap, or the stream's end, lies between the preamble and a place. */
    private boolean isCut(int place) {
        long end = lock.index(place - format.slot().prefix());
        return end > streamEnd || stream.hasGap(lock.index(layout.quietStart()), end);
    }

    private boolean isReadable() {
        if (header.version() != Header.VERSION) {
            trouble = Optional.of("Frames of air format version %d came, which this program (version %d) cannot read."
                            .formatted(header.version(), Header.VERSION)
                    + " Run the same version of smradio at both ends.");
            return false;
        }
        if (!header.isSound()) {
            trouble = Optional.of("Frames came whose headers no smradio of this version writes."
                    + " Run the same version of smradio at both ends.");
            return false;
        }
        if (header.symbols() > layout.mostSymbols()) {
            trouble =
                    Optional.of("Frames of %d symbols came, but frame.symbols is %d. Set it as the transmitter has it."
                            .formatted(header.symbols(), layout.mostSymbols()));
            return false;
        }
        return true;
    }

    /** If samples went missing unmarked, the next frame starts inside this one's span, so that must be searched. */
    private void deliver(ReceivedFrame frame) {
        long start = lock.index(0) + stream.missingBefore(lock.index(layout.quietStart()));
        boolean whole = synchroniser.readBody(header, Math.max(0, start), frame);
        detector.moveTo(lock.index(whole ? layout.length(header) - format.slot().samples() : layout.wordStart(0)));
    }
}
