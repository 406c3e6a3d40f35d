package org.smradio.host.link;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.flow.Ring;
import org.smradio.host.link.flow.SampleQueue;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.link.payload.FileEnd;
import org.smradio.host.link.payload.FrameCount;
import org.smradio.host.link.payload.Incoming;
import org.smradio.host.link.payload.NoticeReader;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;

/** The finder's thread: it turns the received stream into frames, reads the notices, and counts what is missing. */
final class Finding implements NoticeReader.Listener {
    private final Shared shared;
    private final SampleQueue samples;
    private final Ring<FoundFrame.Slot> frames;
    private final FoundFrame.Pool pool;
    private final boolean realTime;
    private final Incoming incoming;
    private final Optional<LongSupplier> ownSent;
    private final FrameStream stream;
    private final FrameCount count;
    private final OutageMonitor outages;
    private final Optional<FirstScheme> firstScheme;
    private final NoticeReader notices = new NoticeReader(this);
    private final Level level = new Level();
    private Announcement announcement;
    private boolean ownNotice;
    private boolean lookedAhead;
    private volatile boolean troubled;
    private volatile boolean passedOver;
    private volatile boolean readAny;
    private volatile long lastHeardAt = System.nanoTime();
    private volatile boolean heardAny;
    private final AtomicInteger stops = new AtomicInteger();

    /**
     * For {@code link}, {@code ownSent} counts the frames of its own transmitter, and no other is heeded. For {@code rx},
     * {@code firstScheme} is present.
     */
    Finding(
            Shared shared,
            Intake intake,
            Ring<FoundFrame.Slot> frames,
            Incoming incoming,
            Optional<LongSupplier> ownSent,
            Optional<FirstScheme> firstScheme) {
        this.shared = shared;
        this.firstScheme = firstScheme;
        this.frames = frames;
        this.incoming = incoming;
        this.ownSent = ownSent;
        samples = intake.queue();
        stream = new FrameStream(shared.modem(), this::nextPiece);
        realTime = intake.realTime();
        pool = new FoundFrame.Pool(shared.modem(), frames.capacity() + 1);
        count = ownSent.isPresent()
                ? FrameCount.fromTheStart(shared.modem().longestFrame())
                : new FrameCount(shared.modem().longestFrame());
        outages = new OutageMonitor(shared, count, ownSent);
    }

    void run() throws IOException, InterruptedException {
        try {

            while (true) {
                FoundFrame found = pool.take();
                if (!stream.next(found.frame())) {
                    outages.end();
                    return;
                }
                if (found.frame().content() == Content.CONTROL) {
                    notices.read(found.frame());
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

    FrameCount count() {
        return count;
    }

    /** Whether a frame has come lately, so that its measurements still hold. */
    boolean isCurrent() {
        return outages.isCurrent();
    }

    /** Whether any frame or notice was found, if only to be passed over. */
    boolean heardAny() {
        return heardAny;
    }

    /** Why the run has failed, if frames came and this side could read none of them. */
    Optional<String> problem() {
        return (troubled || passedOver) && !readAny
                ? Optional.of("No frame could be read; the warning says why.")
                : Optional.empty();
    }

    /** Of the stream until then. */
    Level level() {
        return level;
    }

    long quietNanos() {
        return System.nanoTime() - lastHeardAt;
    }

    /** Notices that the transmitter has stopped. */
    int stopsHeard() {
        return stops.get();
    }

    @Override
    public void heard(Frame notice, int run) {
        ownNotice = ownSent.isEmpty() || (run == shared.run() && count.isAhead(notice));
        if (ownNotice) {
            hear();
            count.notice(notice, run);
            outages.noticeFound(notice.samples());
        }
    }

    @Override
    public void scheme(Announcement next) {
        announcement = ownSent.isEmpty() ? next : null;
    }

    @Override
    public void fileEnd(FileEnd end) {
        if (ownNotice) {
            incoming.announce(end);
        }
    }

    @Override
    public void stopped() {
        if (ownNotice) {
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
            if (!heardAny) {
                level.add(piece);
            }
        }
        return piece;
    }

    private void tellTrouble() {
        if (!troubled && stream.trouble().isPresent()) {
            troubled = true;
            heardAny = true;
            shared.journal().warn(stream.trouble().get());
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
            shared.journal()
                    .warn(
                            "The first frames have another modulation, precoder or code than this side. They are left out until the transmitter announces its scheme, which it does once a second.");
        }
        hear();
        passedOver = true;
        count.passOver(frame);
        return false;
    }

    private void passOn(FoundFrame found) throws InterruptedException {
        hear();
        readAny = true;
        count.frame(found.frame());
        outages.frameFound();
        shared.scores().found(found.frame());
        shared.observers().found(found.frame());
        found.setAnnouncement(announcement);
        if (!found.share(frames, realTime ? frames.tryClaim() : frames.claim()) && realTime) {
            shared.scores().dropped();
        }
    }

    private void hear() {
        heardAny = true;
        lastHeardAt = System.nanoTime();
    }
}
