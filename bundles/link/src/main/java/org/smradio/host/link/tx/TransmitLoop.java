package org.smradio.host.link.tx;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.smradio.api.radio.Samples;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.link.payload.FileEnd;
import org.smradio.host.link.payload.FilePart;
import org.smradio.host.link.payload.FileSender;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.link.swap.GuardedWriter;
import org.smradio.host.link.swap.Handover;
import org.smradio.host.link.swap.StageFactory.Stages;
import org.smradio.host.link.swap.SwapMachine;
import org.smradio.host.link.udp.DatagramQueue;
import org.smradio.host.loopback.AntennaFeed;
import org.smradio.host.loopback.SimulatedLink;
import org.smradio.host.modem.Content;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;

/**
 * The transmitter's thread: it sends the known sequence, a file or datagrams, announces the scheme and the end in control
 * frames, and changes its stages between frames.
 */
public final class TransmitLoop {
    /** A file's end is said this often, with pauses between, so that neither a fade nor a gap takes them all. */
    public static final int STOP_MESSAGES = 5;

    private static final int ENDS_BETWEEN_PASSES = 2;

    /** A radio's first samples may be lost or distorted. */
    private static final double LEAD_SECONDS = 0.02;

    /** How long a frame waits for a pipe to fill it, where nothing can run dry. */
    private static final long PIPE_TIMEOUT_MILLIS = 100;

    /** A radio gets silence in stretches this long while no datagram waits, so one that comes is delayed no more. */
    private static final double IDLE_SECONDS = 0.002;

    /** A control frame has no second chance, unless it is repeated. */
    private static final int ANNOUNCEMENTS = 3;

    /** Between announcements, in their own lengths: on a slow link, one a second would leave no time for data. */
    private static final int LEAST_SPACING = 20;

    /** A new scheme is announced for this long before it carries data, so that a receiver elsewhere can build its stages. */
    private static final double CHANGE_SECONDS = 1;

    private static final List<Kind<?>> WRITING = List.of(Kind.CODE, Kind.PRECODER, Kind.MODULATION, Kind.WAVEFORM);

    private final LinkContext shared;
    private final AntennaFeed sink;
    private final AirOutput output;
    private final SwapMachine swaps;
    private final Optional<FileSender> outgoing;
    private final Optional<DatagramQueue> datagrams;
    private final ControlMessages controlMessages;
    private final ByteBuffer datagramCount;
    private final Optional<byte[]> fileLength;

    private final Deque<Change> changes = new ArrayDeque<>();
    private final AtomicLong frames = new AtomicLong();
    private GuardedWriter writer;
    private int announcementsDue = ANNOUNCEMENTS;
    private long nextAnnouncement;
    private long announceUntil;
    private boolean ended;
    private byte[] payload = {};
    private volatile boolean paused;

    /** The time for which a simulated or recorded stream has stood still without a datagram, in samples. */
    private long waited;

    private record Change(Stages stages, Handover handover, IntConsumer begun) {}

    public TransmitLoop(
            LinkContext shared,
            AntennaFeed sink,
            int switchOffset,
            GuardedWriter first,
            SwapMachine swaps,
            Optional<FileSender> outgoing,
            Optional<DatagramQueue> datagrams) {
        this.shared = shared;
        this.sink = sink;
        this.swaps = swaps;
        this.outgoing = outgoing;
        this.datagrams = datagrams;
        writer = first;
        controlMessages = new ControlMessages(shared.run());
        datagramCount = controlMessages.datagramCount();
        fileLength = outgoing.map(FileSender::length)
                .filter(OptionalLong::isPresent)
                .map(length -> controlMessages.fileLength(length.getAsLong()));
        output = new AirOutput(sink, first.modem(), switchOffset);
    }

    /** Queues new stages. {@code begun} is given the number of their first frame, just before it. For any thread. */
    public synchronized void offer(Stages stages, Handover handover, IntConsumer begun) {
        if (ended) {
            stages.writer().ifPresent(GuardedWriter::close);
        } else {
            changes.add(new Change(stages, handover, begun));
        }
    }

    /** Empty unless the channel is simulated. For any thread. */
    public Optional<SimulatedLink> air() {
        return sink instanceof SimulatedLink simulated ? Optional.of(simulated) : Optional.empty();
    }

    /** Frames of data so far, counted as each begins. For any thread. */
    public long frames() {
        return frames.get();
    }

    /** For any thread. */
    public long samples() {
        return output.samples();
    }

    /** Whether it waits for a pipe, or for datagrams. For any thread. */
    public boolean paused() {
        return paused;
    }

    /**
     * Sends until the data or the time ends, or the link is stopped. Even after an error the transmitter is turned off.
     *
     * @param shift samples of silence before the first frame
     */
    public void run(int shift) throws IOException, InterruptedException {
        Closeable turningOff = sink::finish;
        try (turningOff) {
            if (!shared.threads().stopped()) {
                output.pause(shift);
                sendAll();
            }
        } finally {
            discardWriters();
        }
    }

    private void sendAll() throws IOException, InterruptedException {
        while (shared.live() && samples() < LEAD_SECONDS * shared.sampleRate()) {
            output.pause(output.longestPause());
        }
        long start = samples();
        long limit = shared.sampleLimit();
        boolean more;
        do {
            prepare();
            if (payload.length < writer.capacity()) {
                payload = new byte[writer.capacity()];
            }
            more = datagrams.isPresent()
                    ? sendDatagrams(datagrams.get())
                    : outgoing.isPresent() ? sendBytes(outgoing.get()) : sendKnown();
        } while (more && !shared.threads().stopped() && samples() + waited - start < limit);
        announceStop();
    }

    private boolean sendKnown() throws IOException, InterruptedException {
        KnownSequence.fill((int) frames(), payload, writer.capacity());
        trySend(Content.KNOWN, payload, writer.capacity());
        return true;
    }

    /** Says whether there is more. */
    private boolean sendBytes(FileSender bytes) throws IOException, InterruptedException {
        // A live sink is given silence at twice the pace at which it plays it.
        long timeout =
                shared.live() ? (long) (500.0 * output.longestPause() / shared.sampleRate()) : PIPE_TIMEOUT_MILLIS;
        int length = bytes.next(payload, writer.capacity(), timeout);
        if (length == FileSender.END) {
            FileEnd end = bytes.end().orElseThrow();
            for (int i = 0; end.repeats() && i < ENDS_BETWEEN_PASSES; i++) {
                control(controlMessages.fileEnd(end));
            }
            return end.repeats();
        }
        // One pause also pushes the last frame through every filter on its way.
        if (length == 0 && (shared.live() || !paused)) {
            output.pause(output.longestPause());
        }
        paused = length == 0;
        while (length > 0) {
            int part = Math.min(length, writer.capacity());
            if (trySend(Content.FILE, payload, part)) {
                length = FilePart.dropFront(payload, length, part);
            } else {
                prepare();
            }
        }
        return true;
    }

    /** Sends whatever is waiting, however little that is. */
    private boolean sendDatagrams(DatagramQueue queue) throws IOException, InterruptedException {
        int length = queue.fill(payload, writer.capacity());
        if (length > 0) {
            if (trySend(Content.DATAGRAMS, payload, length)) {
                queue.commit();
            }
        } else if (shared.live()) {
            // As for a pipe, a live sink is given silence at twice the pace at which it plays it.
            int idlePause = output.pauseOf(IDLE_SECONDS * shared.sampleRate());
            output.pause(idlePause);
            queue.await((long) (0.5e9 * idlePause / shared.sampleRate()));
        } else if (!paused) {
            output.pause(output.longestPause());
        } else {
            long before = System.nanoTime();
            queue.await(TimeUnit.MILLISECONDS.toNanos(PIPE_TIMEOUT_MILLIS));
            waited += (long) (1e-9 * (System.nanoTime() - before) * shared.sampleRate());
        }
        paused = length == 0;
        return true;
    }

    /** Tells the receiver how many datagrams it should have, or how long the file will be. */
    private void announceAmount() throws IOException, InterruptedException {
        if (datagrams.isPresent()) {
            control(ControlMessages.withCount(datagramCount, datagrams.get().sent()));
        } else if (fileLength.isPresent()) {
            control(fileLength.get());
        }
    }

    private void announceStop() throws IOException, InterruptedException {
        Optional<FileEnd> end = outgoing.flatMap(FileSender::end);
        for (int i = 0; i == 0 || (i < STOP_MESSAGES && !shared.threads().stopped()); i++) {
            if (datagrams.isPresent()) {
                announceAmount();
            }
            control(controlMessages.stop());
            if (end.isPresent()) {
                control(controlMessages.fileEnd(end.get()));
            }
            if (shared.live() || (end.isPresent() && !shared.threads().stopped())) {
                output.pause(output.longestPause());
            }
        }
    }

    /** Call it before each frame. It announces the scheme when that is new, and once a second. */
    private void prepare() throws IOException, InterruptedException {
        applyChanges();
        if (samples() >= nextAnnouncement) {
            announcementsDue = Math.max(1, announcementsDue);
        }
        while (announcementsDue > 0
                || (samples() < announceUntil && !shared.threads().stopped())) {
            announcementsDue = Math.max(0, announcementsDue - 1);
            long start = samples();
            if (start >= nextAnnouncement || start < announceUntil) {
                // First, so that a receiver which receives it is listening in the present format before data follows.
                // One that has missed a change in a fade thus catches up before the new format carries data.
                announceInFirstFormat();
            }
            for (int part = 0; part < writer.announcement().size(); part++) {
                control(writer.announcement().get(part));
            }
            announceAmount();
            nextAnnouncement = start + Math.max((long) shared.sampleRate(), LEAST_SPACING * (samples() - start));
        }
    }

    private void control(byte[] control) throws IOException, InterruptedException {
        // One that a failing plugin costs is not sent again, since all are repeated anyway.
        trySend(Content.CONTROL, control, control.length);
    }

    /** Sends a frame, unless a plugin fails. Another has then taken over, whose capacity may differ. */
    private boolean trySend(Content content, byte[] payload, int length) throws IOException, InterruptedException {
        int counted = content == Content.CONTROL ? 0 : 1;
        Samples frame;
        try {
            frame = writer.write(content, (int) frames.get(), payload, length);
        } catch (PluginFault fault) {
            return recover(WRITING, fault);
        }
        frames.addAndGet(counted);
        try {
            output.send(frame);
            return true;
        } catch (RuntimeException | Error thrown) {
            if (air().isEmpty()) {
                throw thrown;
            }
            // A part of the frame may have gone out, so the same bytes follow under a new number.
            return recover(List.of(Kind.CHANNEL), PluginFault.of(thrown));
        }
    }

    private synchronized void discardWriters() {
        ended = true;
        writer.close();
        changes.forEach(unused -> unused.stages().writer().ifPresent(GuardedWriter::close));
        changes.clear();
    }

    private boolean recover(List<Kind<?>> suspects, PluginFault fault) throws IOException, InterruptedException {
        if (!applyChanges()) {
            swaps.transmitterFailed(suspects, fault);
            applyChanges();
        }
        return false;
    }

    private boolean applyChanges() throws IOException {
        boolean any = false;
        for (Change change = nextChange(); change != null; change = nextChange()) {
            any = true;
            GuardedWriter next = change.stages().writer().orElse(writer);
            if (next.schemeId() != writer.schemeId()
                    && shared.live()
                    && !shared.options().role().receives()) {
                announceUntil = samples() + (long) (CHANGE_SECONDS * shared.sampleRate());
            }
            if (change.stages().writer().isPresent()) {
                writer.close();
                writer = next;
                announcementsDue = ANNOUNCEMENTS;
            }
            boolean newFormat = !output.isIn(writer.modem());
            if (newFormat) {
                announceInEndingFormat();
                output.use(writer.modem());
            }
            change.stages().air().ifPresent(prepared -> air().orElseThrow().replace(prepared));
            change.handover().begin(OptionalInt.of((int) frames.get()));
            change.begun().accept((int) frames.get());
            if (!shared.options().role().receives()) {
                change.handover().done((int) frames.get());
            }
            if (newFormat) {
                output.followSwitch();
            }
        }
        return any;
    }

    private synchronized Change nextChange() {
        return changes.poll();
    }

    private void announceInEndingFormat() throws IOException {
        try {
            for (int i = 0; i < ANNOUNCEMENTS; i++) {
                output.announce(writer, (int) frames.get());
            }
        } catch (RuntimeException thrown) {
            passUnlessSimulated(thrown);
        }
    }

    private void announceInFirstFormat() throws IOException {
        try {
            output.announceInFirstFormat(writer, (int) frames.get());
        } catch (RuntimeException thrown) {
            passUnlessSimulated(thrown);
        }
    }

    /** A simulated channel that has failed is replaced when it fails on the next frame. */
    private void passUnlessSimulated(RuntimeException thrown) {
        if (air().isEmpty()) {
            throw thrown;
        }
    }
}
