package org.smradio.host.link.tx;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.swap.GuardedWriter;
import org.smradio.host.link.swap.Handover;
import org.smradio.host.link.swap.SwapMachine;
import org.smradio.host.loopback.SimulatedLink;
import org.smradio.host.modem.Content;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;

/** Writes frames, control frames and silence to an {@link TxOutput}, and changes its stages between frames. For one thread. */
public final class FrameTransmitter {
    /** A control frame has no second chance, unless it is repeated. */
    private static final int ANNOUNCEMENTS = 3;

    /** Between announcements, in their own lengths: on a slow link, one a second would leave no time for data. */
    private static final int LEAST_SPACING = 20;

    private static final List<Kind<?>> WRITING = List.of(Kind.CODE, Kind.PRECODER, Kind.MODULATION);

    private final TxOutput output;
    private final SwapMachine swaps;
    private final double sampleRate;
    private final int period;
    private final Samples silence;
    private final Deque<Change> changes = new ArrayDeque<>();
    private final AtomicLong frames = new AtomicLong();
    private final AtomicLong samples = new AtomicLong();
    private GuardedWriter writer;
    private int announcementsDue = ANNOUNCEMENTS;
    private long nextAnnouncement;
    private boolean ended;

    /** New stages. {@code begun} runs just before their first frame. */
    public record Change(
            Optional<GuardedWriter> writer, Optional<SimulatedLink.Prepared> air, Handover handover, Runnable begun) {}

    public FrameTransmitter(LinkContext shared, TxOutput output, GuardedWriter first, SwapMachine swaps) {
        this.swaps = swaps;
        this.output = output;
        sampleRate = shared.sampleRate();
        period = shared.modem().schedule().map(SwitchSchedule::period).orElse(1);
        silence = new Samples(shared.modem().txChannels(), shared.modem().longestFrame());
        writer = first;
    }

    /** For any thread. */
    public synchronized void offer(Change change) {
        if (ended) {
            change.writer().ifPresent(GuardedWriter::close);
        } else {
            changes.add(change);
        }
    }

    /** Frames of data so far, counted as each begins. For any thread. */
    public long frames() {
        return frames.get();
    }

    /** For any thread. */
    public long samples() {
        return samples.get();
    }

    int capacity() {
        return writer.capacity();
    }

    /** The longest {@link #pause}: a frame's time, in whole cycles of the switch. */
    int longestPause() {
        return silence.capacity() / period * period;
    }

    void pause(int count) throws IOException {
        silence.setLength(count);
        if (count > 0) {
            send(silence);
        }
    }

    /** Call it before each frame. It announces the scheme when that is new, and once a second. */
    void prepare() throws IOException, InterruptedException {
        applyChanges();
        if (samples.get() >= nextAnnouncement) {
            announcementsDue = Math.max(1, announcementsDue);
        }
        while (announcementsDue > 0) {
            announcementsDue--;
            long start = samples.get();
            for (int part = 0; part < writer.announcement().size(); part++) {
                control(writer.announcement().get(part));
            }
            nextAnnouncement = start + Math.max((long) sampleRate, LEAST_SPACING * (samples.get() - start));
        }
    }

    void control(byte[] control) throws IOException, InterruptedException {
        // One that a failing plugin costs is not sent again, since all are repeated anyway.
        trySend(Content.CONTROL, control, control.length);
    }

    /** Sends a frame, unless a plugin fails. Another has then taken over, whose {@link #capacity} may differ. */
    boolean trySend(Content content, byte[] payload, int length) throws IOException, InterruptedException {
        int counted = content == Content.CONTROL ? 0 : 1;
        Samples frame;
        try {
            frame = writer.write(content, (int) frames.get(), payload, length);
        } catch (PluginFault fault) {
            return recover(WRITING, fault);
        }
        frames.addAndGet(counted);
        try {
            send(frame);
            return true;
        } catch (RuntimeException | Error thrown) {
            if (output.air().isEmpty()) {
                throw thrown;
            }
            // A part of the frame may have gone out, so the same bytes follow under a new number.
            return recover(List.of(Kind.CHANNEL), PluginFault.of(thrown));
        }
    }

    synchronized void end() {
        ended = true;
        writer.close();
        changes.forEach(unused -> unused.writer().ifPresent(GuardedWriter::close));
        changes.clear();
    }

    private boolean recover(List<Kind<?>> suspects, PluginFault fault) throws IOException, InterruptedException {
        if (!applyChanges()) {
            swaps.transmitterFailed(suspects, fault);
            applyChanges();
        }
        return false;
    }

    private void send(Samples stretch) throws IOException {
        output.sink().write(stretch);
        samples.addAndGet(stretch.length());
    }

    private synchronized boolean applyChanges() {
        boolean any = !changes.isEmpty();
        for (Change change = changes.poll(); change != null; change = changes.poll()) {
            if (change.writer().isPresent()) {
                writer.close();
                writer = change.writer().get();
                announcementsDue = ANNOUNCEMENTS;
            }
            change.air().ifPresent(next -> output.air().orElseThrow().replace(next));
            change.handover().begin(OptionalInt.of((int) frames.get()));
            change.begun().run();
        }
        return any;
    }
}
