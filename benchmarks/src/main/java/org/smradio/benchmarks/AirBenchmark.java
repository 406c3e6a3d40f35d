package org.smradio.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Numerology;
import org.smradio.api.view.PerUseView;
import org.smradio.host.phy.channel.stream.StreamChannel;
import org.smradio.host.phy.channel.stream.Timeline;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.impairments.RxFrontEnd;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.plugins.channels.LtePlugin;

/** One sample of all antennas through EVA and noise at 7.68 MS/s, in frames of 65,536 samples. */
public class AirBenchmark extends KernelBenchmark {
    private static final int FRAME = 1 << 16;
    private static final int LAG = 100;
    private static final Numerology LTE = new Numerology(300, 40, 512, 7.68e6);

    private static final SampleSink NOWHERE = new SampleSink() {
        @Override
        public void write(Samples samples) {}

        @Override
        public void finish() {}
    };

    @Param({"2x4", "8x12"})
    public String antennas;

    /** A draw for each frame; the same with carrier and clock offsets; a Doppler of 70 Hz. */
    @Param({"frame", "offsets", "doppler"})
    public String air;

    private StreamChannel channel;
    private RxFrontEnd receiver;
    private Timeline heard;
    private Samples sent;
    private long frames;

    @Setup
    public void prepare() {
        String[] counts = antennas.split("x", -1);
        int tx = Integer.parseInt(counts[0]);
        int rx = Integer.parseInt(counts[1]);
        Settings settings = new Settings(
                air.equals("doppler")
                        ? Map.of("doppler_hz", new Value.Real(70))
                        : Map.of("coherence", new Value.Choice("frame")));
        Settings frontEnd = air.equals("offsets")
                ? Settings.NONE.with(FrontEndKeys.CFO_HZ, 50e3).with(FrontEndKeys.CLOCK_PPM, 40.0)
                : Settings.NONE;
        Stage<ChannelPlugin> eva = new Stage<>(Kind.CHANNEL, new Installed<>(new LtePlugin.Eva(), null), settings);
        ChannelContext context =
                new ChannelContext(new Antennas(tx, rx), LTE, List.of(), LTE.seconds(), PerUseView.class);
        channel = new StreamChannel(
                new LinkConfig.SimulatedAir(eva, OptionalDouble.empty(), FrontEnd.IDEAL),
                context,
                LTE.sampleRate(),
                1,
                new double[tx]);
        receiver = new RxFrontEnd(frontEnd, 0.01, LTE.sampleRate(), 1, new Samples(rx, 4096));
        heard = new Timeline(rx, -LAG);
        sent = new Samples(tx, channel.longest());
        for (int antenna = 0; antenna < tx; antenna++) {
            System.arraycopy(interleaved(sent.capacity()), 0, sent.re(antenna), 0, sent.capacity());
        }
    }

    @Benchmark
    @OperationsPerInvocation(FRAME)
    public void smradio() throws IOException {
        long start = frames * FRAME;
        channel.startFrame(frames++, start);
        for (int done = 0; done < FRAME; done += sent.length()) {
            sent.setLength(Math.min(sent.capacity(), FRAME - done));
            channel.add(sent, start + done, heard);
            receiver.receive(heard, start + done + sent.length() - LAG, false, NOWHERE);
        }
    }
}
