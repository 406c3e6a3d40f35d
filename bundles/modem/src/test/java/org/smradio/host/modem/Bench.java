package org.smradio.host.modem;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.loopback.SimulatedLink;
import org.smradio.host.loopback.TxStreams;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;

/** A writer, a synchroniser and a decoder with real plugins, and whatever a test puts between them. */
public final class Bench implements SampleSink {
    public static final Catalog CATALOG = new ClassPathCatalog();

    /** The full-size checks multiply the length of the statistical tests by this. */
    public static final int EFFORT = Integer.getInteger("smradio.effort", 1);

    public final LinkConfig plan;
    public final Modem modem;
    public final FrameWriter writer;
    public final FrameSynchroniser synchroniser;
    public final FrameDecoder decoder;
    public final Frame frame;
    public final List<Heard> heard = new ArrayList<>();
    public Consumer<Frame> onFrame = each -> {};

    public record Heard(
            int sequence, boolean good, int bitErrors, long firstSample, double hz, double ppm, double snrDb) {}

    public Bench(LinkConfig plan) {
        this.plan = plan;
        modem = Modem.of(plan);
        writer = modem.newWriter(plan);
        synchroniser = modem.newSynchroniser();
        decoder = modem.newDecoder(plan, plan.receivers().get(0));
        frame = modem.newFrame();
    }

    /** The name of a shipped link, and then any changes, parted by semicolons. */
    public static Bench of(String link) {
        return new Bench(plan(link));
    }

    public static LinkConfig plan(String link) {
        List<String> parts = List.of(link.split("; *"));
        return LinkReader.open(Path.of("../../experiments/link", parts.get(0) + ".yaml"), List.of())
                .with(parts.subList(1, parts.size()))
                .configure(CATALOG, new LinkReader.Needs(true, true), warning -> {});
    }

    public static byte[] bytes(int sequence, int length) {
        byte[] bytes = new byte[length];
        new SplittableRandom(sequence).nextBytes(bytes);
        return bytes;
    }

    public Samples write(Content content, int sequence, int length) {
        Samples samples = new Samples(modem.txChannels(), modem.longestFrame());
        writer.write(content, sequence, bytes(sequence, length), length, samples);
        return samples;
    }

    public Samples write(int sequence) {
        return write(Content.FILE, sequence, writer.capacity());
    }

    /** Sends full frames through the plan's air, and receives them. */
    public Bench run(int frames) {
        carry(IntStream.range(0, frames).mapToObj(this::write), this);
        return this;
    }

    public void carry(Stream<Samples> frames, SampleSink receiver) {
        TxStreams feed =
                new TxStreams(modem.txChannels(), modem.schedule(), modem.switchFollowsData(), modem.noiseAtZeroDb());
        SimulatedLink air = new SimulatedLink(plan, feed, receiver);
        try {
            for (var each = frames.iterator(); each.hasNext(); ) {
                air.write(each.next());
            }
            air.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What the receive antennas hear of some frames. */
    public Samples record(List<Samples> frames) {
        int room = frames.stream().mapToInt(Samples::length).sum() + (1 << 14);
        Samples all = new Samples(plan.antennas().rx(), room);
        carry(frames.stream(), new SampleSink() {
            @Override
            public void write(Samples samples) {
                all.copyFrom(samples, 0, all.length(), samples.length());
                all.setLength(all.length() + samples.length());
            }

            @Override
            public void finish() {}
        });
        return all;
    }

    /** Pushes a part of a recording, in pieces. */
    public void play(Samples recording, int from, int to, long gapBefore) {
        Samples piece = new Samples(recording.channels(), 5000);
        for (int at = from; at < to; at += piece.length()) {
            piece.setLength(Math.min(piece.capacity(), to - at));
            piece.setGapBefore(at == from ? gapBefore : 0);
            piece.copyFrom(recording, at, 0, piece.length());
            write(piece);
        }
    }

    public Bench play(Samples recording) {
        play(recording, 0, recording.length(), 0);
        finish();
        return this;
    }

    @Override
    public void write(Samples samples) {
        synchroniser.push(samples);
        drain();
    }

    @Override
    public void finish() {
        synchroniser.finish();
        drain();
    }

    public List<Integer> good() {
        return heard.stream().filter(Heard::good).map(Heard::sequence).toList();
    }

    private void drain() {
        while (synchroniser.next(frame)) {
            byte[] payload = new byte[frame.length()];
            boolean good = frame.content() == Content.CONTROL
                    ? frame.readControlBytes(payload)
                    : decoder.decode(frame, payload);
            byte[] sent = bytes(frame.sequence(), payload.length);
            int errors = 0;
            for (int i = 0; i < sent.length; i++) {
                errors += Integer.bitCount((sent[i] ^ payload[i]) & 255);
            }
            if (good && errors > 0) {
                throw new AssertionError("The CRC holds for a frame with " + errors + " wrong bits");
            }
            heard.add(new Heard(
                    frame.sequence(),
                    good,
                    errors,
                    frame.firstSample(),
                    frame.carrierOffsetHz(),
                    frame.clockOffsetPpm(),
                    frame.snrDb()));
            onFrame.accept(frame);
        }
    }
}
