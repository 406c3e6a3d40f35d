package org.smradio.host.phy;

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
import org.smradio.api.radio.Samples;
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
import org.smradio.host.phy.channel.stream.StreamChannel;
import org.smradio.host.phy.channel.stream.Timeline;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.impairments.RxFrontEnd;
import org.smradio.host.phy.impairments.SampleClock;
import org.smradio.host.phy.impairments.TxFrontEnd;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.phy.plugin.Stage;

/** A stream of samples at 1 MS/s, through channels whose gains the tests know. */
public class StreamBench {
    public static final double RATE = 1e6;
    public static final long SEED = 7;
    public static final int LONGEST_PIECE = 4096;
    public static final Numerology NUMEROLOGY = new Numerology(32, 16, 64, RATE);
    public static final Param<Coherence> COHERENCE = Param.choice("coherence", Coherence.class);

    public final Antennas antennas;
    public Numerology numerology = NUMEROLOGY;
    public Channel channel = new Known(
            List.of(new Ray(0, 0)), Coherence.STATIC, (draw, ray, rx, tx) -> rx == tx ? Complex.ONE : Complex.ZERO);
    public Settings channelSettings = Settings.NONE;
    public Settings frontEnd = Settings.NONE;
    public OptionalDouble snrDb = OptionalDouble.empty();

    /** A gain for each draw, ray or probe, and pair of antennas. */
    public interface Table {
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

    public record Known(List<Ray> rays, Coherence coherence, Table table) implements Channel.Multipath {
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
    public StreamBench(int tx, int rx) {
        antennas = new Antennas(tx, rx);
    }

    /** Gains that look random, but are cheap to know. */
    public static Complex scattered(long draw, int ray, int rx, int tx) {
        return Complex.polar(0.4 / (1 + ray % 3), 1.7 * draw + ray * ray + 2.3 * rx + 0.9 * tx * (1 + rx));
    }

    /** The frequency of a probe, in turns for each sample. */
    public static double probed(int probe) {
        return (probe - 16) / 64.0;
    }

    public <T> StreamBench with(Param<T> key, T value) {
        frontEnd = frontEnd.with(key, value);
        return this;
    }

    protected ChannelContext context() {
        List<Probe> probes = IntStream.range(0, 32)
                .<Probe>mapToObj(k -> new Probe.Tone(probed(k) * numerology.sampleRate(), 0))
                .toList();
        return new ChannelContext(antennas, numerology, probes, numerology.seconds(), PerUseView.class);
    }

    protected LinkConfig.SimulatedAir air() {
        Installed<ChannelPlugin> installed = new Installed<>(new Given(channel), new Nowhere("", "", ""));
        return new LinkConfig.SimulatedAir(
                new Stage<>(Kind.CHANNEL, installed, channelSettings),
                snrDb,
                new FrontEnd(frontEnd, Settings.NONE, OptionalDouble.empty()));
    }

    /** Both front ends and the channel, without noise, an RF switch or a delay. */
    public SampleSink link(SampleSink sink) {
        StreamChannel between = new StreamChannel(air(), context(), RATE, SEED, new double[antennas.tx()]);
        TxFrontEnd transmitter =
                new TxFrontEnd(frontEnd, Optional.empty(), 1, RATE, new Samples(antennas.tx(), between.longest()));
        RxFrontEnd receiver = new RxFrontEnd(frontEnd, 0, RATE, SEED, new Samples(antennas.rx(), LONGEST_PIECE));
        int lag = StreamChannel.mostLead(numerology, RATE) + FrontEndKeys.MAX_SKEW + SampleClock.REACH;
        Timeline received = new Timeline(antennas.rx(), -lag);
        return new SampleSink() {
            private long frames;
            private long time;

            @Override
            public void write(Samples frame) throws IOException {
                between.startFrame(frames++, time);
                for (int from = 0; from < frame.length(); ) {
                    Samples radiated = transmitter.send(frame, from, time);
                    between.add(radiated, time, received);
                    from += radiated.length();
                    time += radiated.length();
                    receiver.receive(received, time - lag, false, sink);
                }
            }

            @Override
            public void finish() throws IOException {
                receiver.receive(received, received.end(), true, sink);
                receiver.receive(received, received.end() + receiver.tail(), true, sink);
                sink.finish();
            }
        };
    }

    protected int streams() {
        return antennas.tx();
    }

    /** Sends a signal as frames of these lengths. */
    public Heard send(Heard.Signal signal, int... lengths) throws IOException {
        Heard heard = new Heard();
        SampleSink link = link(heard);
        long time = 0;
        for (int length : lengths) {
            link.write(Heard.frame(streams(), time, length, signal));
            time += length;
        }
        link.finish();
        return heard;
    }
}
