package myplugin;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.ChannelContext;
import org.smradio.api.stage.ChannelPlugin;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Ray;

/** A channel is a list of rays, and a way to draw their gains. smradio applies them, and adds the noise. */
@Component
public final class MyPlugin implements ChannelPlugin {
    private static final Param<Double> DELAY =
            Param.number("delay_ns", 2000).range(0, 1e6).unit("ns").help("The delay of the second path.");
    private static final Param<Double> SHARE =
            Param.number("share", 0.5).range(0, 1).help("The second path's share of the power.");

    @Override
    public Description describe() {
        return Description.of("my-plugin", "Two paths that fade independently.", DELAY, SHARE);
    }

    /** If the answer is doubtful, the link runs with a warning. */
    @Override
    public Support supports(ChannelContext context, Settings settings) {
        Numerology symbol = context.numerology();
        double guardNs = 1e9 * (symbol.prefix() + symbol.padding()) / symbol.sampleRate();
        return settings.get(DELAY) <= guardNs
                ? Support.yes()
                : Support.doubtful(
                        "has a path that is longer than the waveform's guard interval",
                        "Lower delay_ns, or use a longer prefix.");
    }

    @Override
    public Channel create(ChannelContext context, Settings settings) {
        // A ray has a delay in seconds and a Doppler shift in Hz. They come in order of delay.
        List<Ray> rays = List.of(new Ray(0, 0), new Ray(settings.get(DELAY) * 1e-9, 0));
        return new TwoPaths(rays, settings.get(SHARE).floatValue());
    }

    private record TwoPaths(List<Ray> rays, float share) implements Channel.Multipath {
        @Override
        public Coherence coherence() {
            return Coherence.FRAME;
        }

        /** Your idea goes here: gains is [ray][rx][tx], and the rays' mean powers add up to 1. */
        @Override
        public void draw(Draws draws, ComplexBatch gains) {
            // All randomness comes from draws, so that a seed gives the same result on any number of threads.
            draws.gaussian(gains, 0, 1 - share);
            draws.gaussian(gains, 1, share);
        }
    }
}
