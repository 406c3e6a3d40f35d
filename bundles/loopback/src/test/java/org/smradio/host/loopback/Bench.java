package org.smradio.host.loopback;

import static org.smradio.api.signal.Batches.LANES;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.view.PerUseView;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.phy.plugin.Stage;

/** A link at 1 MS/s, with channels whose gains the tests know. */
final class Bench {
    static final double RATE = 1e6;
    static final double NOISE_AT_ZERO_DB = 0.04;
    static final Numerology NUMEROLOGY = new Numerology(32, 16, 64, RATE);
    static final Param<Coherence> COHERENCE = Param.choice("coherence", Coherence.class);

    final Antennas antennas;
    Numerology numerology = NUMEROLOGY;
    TxStreams feed;
    Channel channel = new Known(
            List.of(new Ray(0, 0)), Coherence.STATIC, (draw, ray, rx, tx) -> rx == tx ? Complex.ONE : Complex.ZERO);
    Settings channelSettings = Settings.NONE;
    Settings frontEnd = Settings.NONE;
    OptionalDouble snrDb = OptionalDouble.empty();

    /** A gain for each draw, ray or probe, and pair of antennas. */
    interface Table {
        Complex gain(long draw, int ray, int rx, int tx);

        default void fill(Draws draws, ComplexBatch gains) {
            for (int i = 0; i < gains.re().length; i++) {
                int pair = i % gains.stride() / LANES;
                Complex gain = gain(
                        draws.index(i % LANES), i / gains.stride(), pair / gains.columns(), pair % gains.columns());
                gains.set(i, gain.re(), gain.im());
            }
        }
    }

    record Known(List<Ray> rays, Coherence coherence, Table table) implements Channel.Multipath {
        @Override
        public void draw(Draws draws, ComplexBatch gains) {
            table.fill(draws, gains);
        }
    }

    private record Given(Channel channel) implements ChannelPlugin {
        @Override
        public Description describe() {
            return Description.of("given", "The test's own.");
        }

        @Override
        public Channel create(ChannelContext context, Settings settings) {
            return channel;
        }
    }

    private record Nowhere(String name, String version, String codeHash) implements Origin {}

    /** Until the test says otherwise, each antenna hears only the one of its own number. */
    Bench(int tx, int rx) {
        antennas = new Antennas(tx, rx);
        feed = new TxStreams(tx, Optional.empty(), false, NOISE_AT_ZERO_DB);
    }

    /** Gains that look random, but are cheap to know. */
    static Complex scattered(long draw, int ray, int rx, int tx) {
        return Complex.polar(0.4 / (1 + ray % 3), 1.7 * draw + ray * ray + 2.3 * rx + 0.9 * tx * (1 + rx));
    }

    /** The frequency of a probe, in turns for each sample. */
    static double probed(int probe) {
        return (probe - 16) / 64.0;
    }

    <T> Bench with(Param<T> key, T value) {
        frontEnd = frontEnd.with(key, value);
        return this;
    }

    private Surroundings surroundings() {
        List<Probe> probes = IntStream.range(0, 32)
                .<Probe>mapToObj(k -> new Probe.Tone(probed(k) * numerology.sampleRate(), 0))
                .toList();
        return new Surroundings(
                new ChannelContext(antennas, numerology, probes, numerology.seconds(), PerUseView.class), RATE, 7);
    }

    private LinkConfig.SimulatedAir air() {
        Installed<ChannelPlugin> installed = new Installed<>(new Given(channel), new Nowhere("", "", ""));
        return new LinkConfig.SimulatedAir(
                new Stage<>(Kind.CHANNEL, installed, channelSettings),
                snrDb,
                new FrontEnd(frontEnd, Settings.NONE, OptionalDouble.empty()));
    }

    SimulatedLink link(SampleSink sink) {
        return new SimulatedLink(surroundings(), air(), feed, sink);
    }

    /** Puts the present settings into a running link. */
    void replaceIn(SimulatedLink link) {
        link.replace(link.prepare(surroundings(), air()));
    }

    /** Sends a signal as frames of these lengths. */
    Heard send(Heard.Signal signal, int... lengths) throws IOException {
        Heard heard = new Heard();
        SimulatedLink link = link(heard);
        long time = 0;
        for (int length : lengths) {
            link.write(Heard.frame(feed.channels(), time, length, signal));
            time += length;
        }
        link.finish();
        return heard;
    }
}
