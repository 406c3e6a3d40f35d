package org.smradio.host.link.rx;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.flow.SampleQueue;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.link.payload.ControlReader;
import org.smradio.host.link.payload.FileEnd;
import org.smradio.host.link.payload.FileReceiver;
import org.smradio.host.link.payload.FrameCount;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;

/** The synchroniser's thread: it turns the received stream into frames, reads the control frames, and counts what is missing. */
public final class SynchroniserLoop implements ControlReader.Listener {
    private final LinkContext shared;
    private final SampleQueue samples;
    private final RingBuffer<QueuedFrame.Slot> frames;
    private final QueuedFrame.Pool pool;
    private final boolean realTime;
    private final FileReceiver incoming;
    private final Optional<LongSupplier> ownSent;
    private final FrameStream stream;
    private final FrameCount count;
    private final OutageMonitor outages;
    private final Optional<InitialScheme> firstScheme;
    private final ControlReader controlMessages = new ControlReader(this);
    private final LevelMeter level = new LevelMeter();
    private Announcement announcement;
    private boolean ownControl;
    private boolean lookedAhead;
    private volatile boolean troubled;
    private volatile boolean passedOver;
    private volatile boolean readAny;
    private volatile long lastFoundAt = System.nanoTime();
    private volatile boolean foundAny;
    private final AtomicInteger stops = new AtomicInteger();

    /**
     * For {@code link}, {@code ownSent} counts the frames of its own transmitter, and no other is heeded. For {@code rx},
     * {@code firstScheme} is present.
     */
    public SynchroniserLoop(
            LinkContext shared,
            SampleInput input,
            RingBuffer<QueuedFrame.Slot> frames,
            FileReceiver incoming,
            Optional<LongSupplier> ownSent,
            Optional<InitialScheme> firstScheme) {
        this.shared = shared;
        this.firstScheme = firstScheme;
        this.frames = frames;
        this.incoming = incoming;
        this.ownSent = ownSent;
        samples = input.queue();
        stream = new FrameStream(shared.modem(), this::nextPiece);
        realTime = input.realTime();
        pool = new QueuedFrame.Pool(shared.modem(), frames.capacity() + 1);
        count = ownSent.isPresent()
                ? FrameCount.fromTheStart(shared.modem().longestFrame())
                : new FrameCount(shared.modem().longestFrame());
        outages = new OutageMonitor(shared, count, ownSent);
    }

    public void run() throws IOException, InterruptedException {
        try {

            while (true) {
                QueuedFrame found = pool.take();
                if (!stream.next(found.frame())) {
                    outages.end();
                    return;
                }
                if (found.frame().content() == Content.CONTROL) {
                    controlMessages.read(found.frame());
                } else if (isOwn(found.frame()) && hasKnownScheme(found.frame())) {
                    passOn(found);
                }
                found.release();
            }
        } finally {
            samples.close();
            frames.close();
        }
    }

    public FrameCount count() {
        return count;
    }

    /** Whether a frame has come lately, so that its measurements still hold. */
    public boolean isCurrent() {
        return outages.isCurrent();
    }

    /** Whether any data or control frame was found, if only to be passed over. */
    boolean foundAny() {
        return foundAny;
    }

    /** Why the run has failed, if frames came and this side could read none of them. */
    public Optional<String> problem() {
        return (troubled || passedOver) && !readAny
                ? Optional.of("No frame could be read; the warning says why.")
                : Optional.empty();
    }

    /** Of the stream until then. */
    LevelMeter level() {
        return level;
    }

    public long quietNanos() {
        return System.nanoTime() - lastFoundAt;
    }

    /** Control frames that the transmitter has stopped. */
    public int stopsReceived() {
        return stops.get();
    }

    @Override
    public void received(Frame control, int run) {
        ownControl = ownSent.isEmpty() || (run == shared.run() && count.isAhead(control));
        if (ownControl) {
            noteFrame();
            count.control(control, run);
            outages.controlFound(control.samples());
        }
    }

    @Override
    public void scheme(Announcement next) {
        announcement = ownSent.isEmpty() ? next : null;
    }

    @Override
    public void fileEnd(FileEnd end) {
        if (ownControl) {
            incoming.announce(end);
        }
    }

    @Override
    public void stopped() {
        if (ownControl) {
            count.stopped();
            stops.incrementAndGet();
        }
    }

    private Samples nextPiece() throws InterruptedException {
        tellTrouble();
        Samples piece = samples.next();
        if (piece != null) {
            outages.advance(piece);
            shared.observers().samples(piece);
            if (!foundAny) {
                level.add(piece);
            }
        }
        return piece;
    }

    private void tellTrouble() {
        if (!troubled && stream.trouble().isPresent()) {
            troubled = true;
            foundAny = true;
            shared.log().warn(stream.trouble().get());
        }
    }

    private boolean isOwn(Frame frame) {
        return ownSent.isEmpty()
                || (count.isAhead(frame)
                        && frame.sequence() - (int) ownSent.get().getAsLong() < 0);
    }

    /** Frames that come before the receiver can know their scheme are no errors of the link, and are not counted. */
    private boolean hasKnownScheme(Frame frame) throws IOException, InterruptedException {
        if (firstScheme.isEmpty()
                || readAny
                || announcement != null
                || firstScheme.get().isOwn(frame)) {
            return true;
        }
        if (!lookedAhead) {
            lookedAhead = true;
            announcement = firstScheme.get().of(frame.schemeId()).orElse(null);
            if (announcement != null) {
                return true;
            }
            shared.log()
                    .warn(
                            "The first frames have another modulation, precoder or code than this side. They are left out until the transmitter announces its scheme, which it does once a second.");
        }
        noteFrame();
        passedOver = true;
        count.passOver(frame);
        return false;
    }

    private void passOn(QueuedFrame found) throws InterruptedException {
        noteFrame();
        readAny = true;
        count.frame(found.frame());
        outages.frameFound();
        shared.statistics().found(found.frame());
        shared.observers().found(found.frame());
        found.setAnnouncement(announcement);
        if (!found.share(frames, realTime ? frames.tryClaim() : frames.claim()) && realTime) {
            shared.statistics().dropped();
        }
    }

    private void noteFrame() {
        foundAny = true;
        lastFoundAt = System.nanoTime();
    }
}
