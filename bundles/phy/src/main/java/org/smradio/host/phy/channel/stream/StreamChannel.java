package org.smradio.host.phy.channel.stream;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.Support;
import org.smradio.api.radio.Samples;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Ray;
import org.smradio.host.phy.channel.grid.Grid;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Stage;

/**
 * Applies any channel plugin to continuous streams. It draws as often as the channel's coherence requires, and stores
 * no samples.
 */
public final class StreamChannel {
    /** How long a draw of diffuse rays should hold, in periods of the Doppler shift, if the plugin can. */
    private static final double WANTED_PERIODS = 32;

    private static final int BISECTIONS = 7;

    /** How far from the carrier a signal reaches with the roll-off of its filters, in units of the waveform's rate. */
    private static final double SIGNAL_BAND = 0.75;

    private final PathGains gains;
    private final MultipathFilter filter;
    private final Coherence coherence;
    private final int samplesPerDraw;

    private long frameStart;
    private long drawInUse;

    /**
     * Builds the plugin's channel.
     *
     * @param context for one block of the waveform
     * @param sampleRate of the streams, in Hz
     * @param lateness of each transmit antenna's signal, in samples, on top of the channel's delays
     */
    public StreamChannel(
            LinkConfig.SimulatedAir air, ChannelContext context, double sampleRate, long seed, double[] lateness) {
        Stage<ChannelPlugin> stage = air.channel();
        ChannelContext lasting = lasting(stage, context);
        Channel created = stage.plugin().create(lasting, stage.settings());
        Channel.Multipath channel = created instanceof Channel.Response response
                ? new FittedResponse(response, context, seed)
                : (Channel.Multipath) created;
        Optional<Grid> delays = channel instanceof Channel.RandomRays random
                ? Optional.of(Grid.ofDelays(
                        random,
                        Math.min(
                                sampleRate / 2,
                                SIGNAL_BAND * context.numerology().sampleRate())))
                : Optional.empty();
        List<Ray> rays = delays.map(grid ->
                        grid.points().stream().map(delay -> new Ray(delay, 0)).toList())
                .orElse(channel.rays());
        Paths paths = new Paths(rays, sampleRate, context.antennas(), lateness);
        gains = new PathGains(channel, delays, paths, seed, sampleRate, lasting.seconds());
        coherence = gains.isDiffuse() ? Coherence.STATIC : LinkConfig.SimulatedAir.coherence(air.channel(), channel);
        if (coherence == Coherence.USE && context.numerology().uses() > 1) {
            throw new BadInputException(
                    "The channel has coherence use, but a stream carries the "
                            + context.numerology().uses() + " uses of a symbol in the same samples.",
                    "Set channel.coherence to frame, or use smradio run.");
        }
        double seconds = coherence == Coherence.USE ? context.numerology().seconds() : context.seconds();
        samplesPerDraw = (int) Math.round(seconds * sampleRate);
        boolean still = !drawsWithinFrames() && gains.fastestTurnsPerSample == 0;
        filter = still && SpectralFilter.beatsDirect(paths)
                ? new SpectralFilter(paths, gains)
                : new DirectFilter(paths, gains);
        filter.refresh();
    }

    /** How early any channel's first tap can be, in samples of the streams, not counting a negative lateness. */
    public static int mostLead(Numerology numerology, double sampleRate) {
        return FractionalDelay.PULSE.reach()
                + (int) Math.ceil(FittedResponse.margin(numerology) * sampleRate / numerology.sampleRate());
    }

    /** The context with the longest time for which the plugin can draw its diffuse rays. */
    private static ChannelContext lasting(Stage<ChannelPlugin> stage, ChannelContext context) {
        double dopplerHz = diffuseDopplerHz(stage.plugin().create(context, stage.settings()));
        if (dopplerHz == 0) {
            return context;
        }
        ChannelContext served = context;
        double refused = WANTED_PERIODS / dopplerHz;
        for (int step = 0; step < BISECTIONS && refused > served.seconds(); step++) {
            double middle = (served.seconds() + refused) / 2;
            ChannelContext longer = new ChannelContext(
                    context.antennas(), context.numerology(), context.probes(), middle, context.view());
            if (stage.plugin().supports(longer, stage.settings()).verdict() == Support.Verdict.IMPOSSIBLE) {
                refused = middle;
            } else {
                served = longer;
            }
        }
        return served;
    }

    private static double diffuseDopplerHz(Channel channel) {
        return channel instanceof Channel.Multipath multipath
                ? IntStream.range(0, multipath.rays().size())
                        .filter(multipath::isDiffuse)
                        .mapToDouble(ray -> Math.abs(multipath.rays().get(ray).dopplerHz()))
                        .max()
                        .orElse(0)
                : 0;
    }

    private boolean drawsWithinFrames() {
        return coherence == Coherence.BLOCK || coherence == Coherence.USE;
    }

    /** The most samples that {@link #add} takes. */
    public int longest() {
        return filter.longest();
    }

    /** Frames count from 0. Blocks count from the start of their frame. */
    public void startFrame(long frame, long time) {
        frameStart = time;
        if (coherence == Coherence.FRAME) {
            use(frame);
        }
    }

    /** Adds what arrives of samples of the current frame, of which the first is sent at {@code time}. */
    public void add(Samples sent, long time, Timeline received) {
        for (int done = 0; done < sent.length(); ) {
            int count = sent.length() - done;
            if (drawsWithinFrames()) {
                long block = (time + done - frameStart) / samplesPerDraw;
                long blockStart = frameStart + block * samplesPerDraw;
                count = (int) Math.min(count, blockStart + samplesPerDraw - time - done);
                // No frame has more blocks than samples, so no two blocks share this number.
                use(frameStart + block);
            }
            filter.add(sent, done, count, time + done, received);
            done += count;
        }
    }

    private void use(long draw) {
        if (draw != drawInUse) {
            drawInUse = draw;
            gains.select(draw);
            filter.refresh();
        }
    }
}
