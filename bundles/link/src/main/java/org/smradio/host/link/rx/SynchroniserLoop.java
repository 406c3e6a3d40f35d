package org.smradio.host.link.rx;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.smradio.api.BadInputException;
import org.smradio.api.radio.Samples;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.flow.RingBuffer;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.link.payload.FileEnd;
import org.smradio.host.link.payload.FileReceiver;
import org.smradio.host.link.payload.FrameCount;
import org.smradio.host.link.udp.DatagramCount;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;

/** The synchroniser's thread: it turns the received stream into frames, reads the control frames, and counts what is missing. */
public final class SynchroniserLoop {
    private static final long FRAME_QUEUE_BYTES = 32L << 20;
    private static final int MOST_QUEUED_FRAMES = 256;

    /** For the frames of the decoder threads beyond the first. */
    private static final double SHARE_OF_HEAP = 0.1;

    final SampleInput input;
    final RingBuffer<QueuedFrame> frames;

    /** Of the stream before the first frame. The stride is a prime, so that no period of a signal hides from it. */
    final LevelMeter level = new LevelMeter(7);

    /** The last from a transmitter elsewhere that this side has followed; null if there was none. */
    volatile Announcement announcement;

    /** Whether any data or control frame was found, if only to be passed over. */
    volatile boolean foundAny;

    /** The last that a control frame gave; null if there was none. */
    volatile DatagramCount datagramCount;

    private final LinkContext shared;

    private final FileReceiver incoming;
    private final Optional<LongSupplier> ownSent;
    private final FrameFinder finder;
    private final FrameCount count;
    private final OutageMonitor outages;
    private final Optional<InitialScheme> firstScheme;
    private final ControlMessages.Reader controlMessages = new ControlMessages.Reader();

    /** The format for which the queue and the counts are sized. */
    private Modem sizedFor;

    /** The last announcement whose format could not be followed, and has been warned of. */
    private Announcement refused;

    private boolean warnedOfScheme;
    private volatile boolean troubled;
    private volatile boolean passedOver;
    private volatile boolean readAny;
    private volatile long lastFoundAt = System.nanoTime();

    private final AtomicInteger stops = new AtomicInteger();

    /**
     * For {@code link}, {@code ownSent} counts the frames of its own transmitter, and no other is heeded. For {@code rx},
     * {@code firstScheme} is present.
     */
    public SynchroniserLoop(
            LinkContext shared,
            SampleInput input,
            FileReceiver incoming,
            Optional<LongSupplier> ownSent,
            Optional<InitialScheme> firstScheme) {
        this.shared = shared;
        this.firstScheme = firstScheme;
        this.input = input;
        this.incoming = incoming;
        this.ownSent = ownSent;
        Modem modem = shared.modem();
        count = new FrameCount(modem.longestFrame(), ownSent.isPresent());
        int capacity = queueCapacity(modem);
        frames = new RingBuffer<>(MOST_QUEUED_FRAMES);
        frames.limitTo(capacity);
        finder = new FrameFinder(modem, capacity + 1);
        sizedFor = modem;
        if (!shared.needs().decodes()) {
            frames.close();
        }
        outages = new OutageMonitor(shared, count, ownSent);
    }

    private int queueCapacity(Modem modem) {
        long frameBytes = 2L * Float.BYTES * shared.antennas().rx() * modem.longestFrame();
        return input.takesTurns()
                ? 1
                : queueCapacity(
                        frameBytes,
                        shared.options().threads(),
                        input.realTime(),
                        Runtime.getRuntime().maxMemory());
    }

    /** One frame that waits, and one for each decoder thread as far as the heap allows. A radio needs a reserve too. */
    static int queueCapacity(long frameBytes, int threads, boolean realTime, long heapBytes) {
        long furtherThreads = Math.min(threads - 1, (long) (SHARE_OF_HEAP * heapBytes / frameBytes));
        long reserve = realTime ? Math.min(MOST_QUEUED_FRAMES, FRAME_QUEUE_BYTES / frameBytes) : 0;
        return (int) Math.max(2 + furtherThreads, reserve);
    }

    public void run() throws IOException, InterruptedException {
        try {
            Optional<Announcement> opening =
                    firstScheme.isPresent() ? firstScheme.get().find() : Optional.empty();
            if (opening.isPresent()) {
                follow(opening.get());
            }
            for (Samples piece = input.next(); piece != null; piece = input.next()) {
                outages.advance(piece);
                shared.observers().samples(piece);
                for (int rx = 0; !foundAny && rx < piece.channels(); rx++) {
                    level.add(piece, rx);
                }
                finder.push(piece);
                takeFrames();
            }
            finder.finish();
            takeFrames();
            outages.end();
        } finally {
            input.finish();
            frames.close();
        }
    }

    /** The link's own transmitter is about to send in this format, from this frame on. For any thread. */
    public void expect(Modem modem, int firstSequence) {
        finder.expect(modem, firstSequence);
    }

    public FrameCount count() {
        return count;
    }

    /** Frames that are surely lost, with those that were dropped. For any thread. */
    long lost() {
        return count.surelyLost() + shared.statistics().droppedFrames();
    }

    /** Whether a frame has come lately, so that its measurements still hold. */
    public boolean isCurrent() {
        return outages.isCurrent();
    }

    /** Why the run has failed, if frames came and this side could read none of them. */
    public Optional<String> problem() {
        return (troubled || passedOver) && !readAny
                ? Optional.of("No frame could be read; the warning says why.")
                : Optional.empty();
    }

    public long quietNanos() {
        return System.nanoTime() - lastFoundAt;
    }

    /** Control frames that the transmitter has stopped. */
    public int stopsReceived() {
        return stops.get();
    }

    private void takeFrames() throws IOException, InterruptedException {
        for (QueuedFrame found = finder.next(); found != null; found = finder.next()) {
            if (found.frame.content() == Content.CONTROL) {
                readControl(found.frame);
            } else if (isOwn(found.frame) && hasKnownScheme(found.frame)) {
                passOn(found);
            }
        }
        FrameSynchroniser synchroniser = finder.synchroniser();
        if (!troubled && synchroniser.trouble().isPresent()) {
            troubled = true;
            foundAny = true;
            shared.log().warn(synchroniser.trouble().get());
        }
    }

    private void readControl(Frame control) throws InterruptedException {
        if (!controlMessages.read(control)
                || (ownSent.isPresent() && (controlMessages.run() != shared.run() || !count.isAhead(control)))) {
            return;
        }
        noteFrame(control);
        if (!readAny && announcement == null && isForeign(control)) {
            // The frames before it may have been in a format that this side did not search for.
            count.passOver(control);
        }
        count.control(control, controlMessages);
        outages.controlFound(control.samples());
        if (firstScheme.isPresent() && controlMessages.announcement() != null) {
            follow(controlMessages.announcement());
        }
        datagramCount = controlMessages.datagramCount();
        incoming.expect(controlMessages.fileLength());
        Optional<FileEnd> end = controlMessages.fileEnd();
        if (end.isPresent()) {
            incoming.announce(end.get());
        }
        if (controlMessages.saysStop()) {
            stops.incrementAndGet();
        }
    }

    /** Searches for the announced format from now on. One that is refused is tried again, since plugins may come. */
    private void follow(Announcement announced) throws InterruptedException {
        if (announced.equals(announcement)) {
            return;
        }
        try {
            finder.follow(firstScheme.orElseThrow().formats().modemOf(announced.text()));
            announcement = announced;
            resize();
        } catch (BadInputException e) {
            passedOver = true;
            if (!announced.equals(refused)) {
                shared.log()
                        .warn("The receiver cannot follow the transmitter to %s, so its frames are lost. %s"
                                .formatted(
                                        Words.sentence(announced.text()),
                                        e.getMessage().replace('\n', ' ')));
            }
            refused = announced;
        }
    }

    private void resize() {
        if (!finder.modem().sameFormat(sizedFor)) {
            sizedFor = finder.modem();
            frames.limitTo(queueCapacity(sizedFor));
            count.resize(sizedFor.longestFrame());
            outages.resize(sizedFor.longestFrame());
        }
    }

    private boolean isForeign(Frame frame) {
        return firstScheme.isPresent() && firstScheme.get().own().schemeId() != frame.schemeId();
    }

    private boolean isOwn(Frame frame) {
        return ownSent.isEmpty()
                || (count.isAhead(frame)
                        && frame.sequence() - (int) ownSent.get().getAsLong() < 0);
    }

    /** Frames that come before the receiver can know their scheme are no errors of the link, and are not counted. */
    private boolean hasKnownScheme(Frame frame) {
        if (readAny || announcement != null || !isForeign(frame)) {
            return true;
        }
        if (!warnedOfScheme) {
            warnedOfScheme = true;
            shared.log()
                    .warn(
                            "The first frames use a different modulation, precoder or code from this receiver. They are ignored until the transmitter announces its scheme, which it does once a second.");
        }
        noteFrame(frame);
        passedOver = true;
        count.passOver(frame);
        return false;
    }

    private void passOn(QueuedFrame found) throws InterruptedException {
        noteFrame(found.frame);
        readAny = true;
        count.frame(found.frame);
        outages.frameFound();
        shared.statistics().found(found.frame);
        shared.observers().found(found.frame);
        found.announcement = announcement;
        found.datagramCount = datagramCount;
        found.lostBefore = lost();
        if (!found.share(frames, !input.realTime()) && input.realTime()) {
            shared.statistics().dropped();
        }
        if (input.takesTurns()) {
            frames.hasRoom(true);
        }
    }

    private void noteFrame(Frame frame) {
        finder.confirm(frame);
        resize();
        foundAny = true;
        lastFoundAt = System.nanoTime();
    }
}
