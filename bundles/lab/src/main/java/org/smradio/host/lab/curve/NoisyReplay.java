package org.smradio.host.lab.curve;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.link.rx.FrameStream;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/** One replay at one SNR. The noise is added before synchronisation, and all receivers get the same frames. */
final class NoisyReplay {
    private final Recording recording;
    private final FrameIndex index;
    private final List<ErrorCounter> counters;
    private final Worker worker;
    private final List<FrameDecoder> decoders = new ArrayList<>();
    private final int schemeId;
    private final Frame frame;
    private final byte[] sent;
    private final byte[] decoded;

    /** The counters share their scheme, their seed and their SNR. */
    NoisyReplay(Recording recording, FrameIndex index, List<ErrorCounter> counters, Worker worker)
            throws IOException, InterruptedException {
        this.worker = worker;
        this.recording = recording;
        this.index = index;
        this.counters = counters;
        Modem modem = recording.modem();
        for (ErrorCounter counter : counters) {
            decoders.add(guarded(
                    counter,
                    () -> modem.newDecoder(counter.link(), counter.link().receiver())));
        }
        schemeId = modem.schemeId(counters.get(0).link());
        frame = modem.newFrame();
        sent = new byte[decoders.get(0).capacity()];
        decoded = new byte[sent.length];
    }

    void run() throws IOException, InterruptedException {
        Powers own = index.powers(schemeId).orElseThrow();
        double snrDb = counters.get(0).snrDb();
        double[] total = own.noiseAt(snrDb);
        double[] added = IntStream.range(0, total.length)
                .mapToDouble(rx -> snrDb < CurvePlan.ownSnrDb(own) ? Math.max(0, total[rx] - own.noise(rx)) : 0)
                .toArray();
        recording.replay(counters.get(0).link().seed(), added, this::count);
    }

    private void count(FrameStream stream) throws IOException, InterruptedException {
        long before = System.nanoTime();
        boolean more = stream.next(frame);
        try (DataInputStream in = index.open()) {
            for (long left = index.entries();
                    left > 0 && !counters.stream().allMatch(ErrorCounter::isFinished);
                    left--) {
                FrameIndex.Entry entry = FrameIndex.Entry.read(in);
                while (more && (entry.isAfter(frame) || frame.content() == Content.CONTROL)) {
                    more = stream.next(frame);
                }
                if (!recording.running().getAsBoolean()) {
                    return;
                }
                if (entry.schemeId() == schemeId && entry.lost() > 0) {
                    counters.forEach(counter -> addLost(counter, entry.lost()));
                } else if (entry.schemeId() == schemeId && entry.length() <= sent.length) {
                    decode(entry, more && entry.matches(frame), (System.nanoTime() - before) / counters.size());
                    before = System.nanoTime();
                }
            }
        }
        counters.forEach(ErrorCounter::finish);
    }

    /** A frame of the known sequence is always full. */
    private void addLost(ErrorCounter counter, long frames) {
        for (long left = frames;
                left > 0 && !counter.isFinished() && recording.running().getAsBoolean();
                left--) {
            counter.addLost(sent.length, 0);
        }
    }

    private void decode(FrameIndex.Entry entry, boolean found, long syncNanos)
            throws IOException, InterruptedException {
        KnownSequence.fill(entry.sequence(), sent, entry.length());
        for (int i = 0; i < counters.size(); i++) {
            ErrorCounter counter = counters.get(i);
            if (counter.isFinished()) {
                continue;
            }
            if (found) {
                long start = System.nanoTime();
                FrameDecoder decoder = decoders.get(i);
                guarded(counter, () -> decoder.decode(frame, decoded));
                counter.add(
                        entry.length(),
                        KnownSequence.bitErrors(sent, decoded, entry.length()),
                        syncNanos + System.nanoTime() - start);
            } else {
                counter.addLost(entry.length(), syncNanos);
            }
        }
    }

    /** Runs plugins' code under the time limit, and names the one that fails. */
    private <T> T guarded(ErrorCounter counter, Supplier<T> job) throws IOException, InterruptedException {
        try {
            return worker.callDirectly(job);
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new IOException(
                    "The run failed: " + PluginFault.explain(e, counter.link().stages()) + ".", e);
        }
    }
}
