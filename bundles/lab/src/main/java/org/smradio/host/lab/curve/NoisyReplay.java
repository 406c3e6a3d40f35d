package org.smradio.host.lab.curve;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.smradio.host.lab.channels.Powers;
import org.smradio.host.link.payload.KnownSequence;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.Replay;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.impairments.Noise;
import org.smradio.host.phy.plugin.Worker;

/** One replay at one SNR. The noise is added before synchronisation, and all receivers get the same frames. */
final class NoisyReplay {
    /** Makes the noise independent of that of a loopback link, which may have made the recording with the same seed. */
    private static final long OWN_NOISE = 0x66726F6D5F726563L;

    private final BooleanSupplier running;
    private final FrameIndex index;
    private final List<ErrorCounter> counters;
    private final Modem modem;
    private final Worker worker;
    private final List<FrameDecoder> decoders = new ArrayList<>();
    private final int schemeId;
    private final Frame frame;
    private final byte[] sent;
    private final byte[] decoded;

    /** The counters share their scheme, their seed and their SNR. */
    NoisyReplay(Modem modem, FrameIndex index, List<ErrorCounter> counters, Worker worker, BooleanSupplier running)
            throws IOException, InterruptedException {
        this.worker = worker;
        this.running = running;
        this.index = index;
        this.counters = counters;
        this.modem = modem;
        for (ErrorCounter counter : counters) {
            decoders.add(GuardedCall.run(
                    worker,
                    counter.link(),
                    () -> modem.newDecoder(counter.link(), counter.link().receiver())));
        }
        schemeId = modem.schemeId(counters.get(0).link());
        frame = modem.newFrame();
        sent = new byte[decoders.get(0).capacity()];
        decoded = new byte[sent.length];
    }

    /** The noise depends only on the seed, the antenna and the sample. */
    void run(Radios.Chosen recording) throws IOException, InterruptedException {
        Powers own = index.schemes.get(schemeId);
        double snrDb = counters.get(0).snrDb();
        double[] added = own.noiseAt(snrDb);
        Arrays.setAll(added, rx -> Math.max(0, added[rx] - own.noise(rx)));
        Noise noise = new Noise(counters.get(0).link().seed() ^ OWN_NOISE, added);
        boolean noisy = snrDb < CurvePlan.ownSnrDb(own);
        Replay.Filter filter = (piece, first) -> {
            if (noisy) {
                noise.apply(piece, first);
            }
            return running.getAsBoolean();
        };
        try (Replay replay = new Replay(recording, modem, filter);
                DataInputStream entries = index.open()) {
            count(replay, entries);
        }
    }

    private void count(Replay replay, DataInputStream entries) throws IOException, InterruptedException {
        long before = System.nanoTime();
        boolean more = replay.next(frame);
        while (entries.available() > 0 && !counters.stream().allMatch(ErrorCounter::isFinished)) {
            FrameIndex.Entry entry = FrameIndex.Entry.read(entries);
            while (more && (entry.isAfter(frame) || frame.content() == Content.CONTROL)) {
                more = replay.next(frame);
            }
            if (!running.getAsBoolean()) {
                return;
            }
            if (entry.schemeId() == schemeId && entry.lost() > 0) {
                counters.forEach(counter -> addLost(counter, entry.lost()));
            } else if (entry.schemeId() == schemeId && entry.length() <= sent.length) {
                decode(entry, more && entry.matches(frame), (System.nanoTime() - before) / counters.size());
                before = System.nanoTime();
            }
        }
        counters.forEach(ErrorCounter::finish);
    }

    /** A frame of the known sequence is always full. */
    private void addLost(ErrorCounter counter, long frames) {
        for (long left = frames; left > 0 && !counter.isFinished() && running.getAsBoolean(); left--) {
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
                GuardedCall.run(worker, counter.link(), () -> decoder.decode(frame, decoded));
                counter.add(
                        entry.length(),
                        KnownSequence.bitErrors(sent, decoded, entry.length()),
                        syncNanos + System.nanoTime() - start);
            } else {
                counter.addLost(entry.length(), syncNanos);
            }
        }
    }
}
