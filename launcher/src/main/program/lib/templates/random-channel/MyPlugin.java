package myplugin;

import static org.smradio.api.signal.Batches.LANES;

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

/** This channel draws the delays and Doppler shifts of its rays with their gains. smradio applies them. */
@Component
public final class MyPlugin implements ChannelPlugin {
    private static final Param<Double> DELAY =
            Param.number("delay_ns", 2000).range(0, 1e6).unit("ns").help("The longest delay of the second path.");
    private static final Param<Double> DOPPLER =
            Param.number("doppler_hz", 0).range(0, 1e6).unit("Hz").help("The highest Doppler shift of that path.");

    @Override
    public Description describe() {
        return Description.of("my-plugin", "A fixed path, and one with a random delay and shift.", DELAY, DOPPLER);
    }

    /** If the answer is doubtful, the link runs with a warning. */
    @Override
    public Support supports(ChannelContext context, Settings settings) {
        Numerology symbol = context.numerology();
        return settings.get(DELAY) * 1e-9 * symbol.sampleRate() <= symbol.prefix() + symbol.padding()
                ? Support.yes()
                : Support.doubtful(
                        "can draw a path that is longer than the guard interval",
                        "Lower delay_ns, or use a longer prefix.");
    }

    @Override
    public Channel create(ChannelContext context, Settings settings) {
        return new TwoPaths(new Ray(settings.get(DELAY) * 1e-9, settings.get(DOPPLER)));
    }

    /** Each thread gets its own, so it may keep buffers. */
    private static final class TwoPaths implements Channel.RandomRays {
        private final Ray limit;
        private final float[] uniform = new float[2 * LANES];

        TwoPaths(Ray limit) {
            this.limit = limit;
        }

        /** The longest delay and the largest shift of each ray. If there are few delays, list them in possibleDelays. */
        @Override
        public List<Ray> rays() {
            return List.of(new Ray(0, 0), limit);
        }

        @Override
        public Coherence coherence() {
            return Coherence.FRAME;
        }

        /** Your idea goes here: gains is [ray][rx][tx], and the other two are [ray][lane], with a draw in each lane. */
        @Override
        public void draw(Draws draws, ComplexBatch gains, double[] delaysSeconds, double[] dopplersHz) {
            // All randomness comes from draws, so that a seed gives the same result on any number of threads.
            draws.gaussian(gains, 0, 0.5f);
            draws.gaussian(gains, 1, 0.5f);
            draws.uniform(uniform);
            for (int lane = 0; lane < LANES; lane++) {
                delaysSeconds[lane] = 0;
                dopplersHz[lane] = 0;
                delaysSeconds[LANES + lane] = limit.delaySeconds() * uniform[lane];
                dopplersHz[LANES + lane] = limit.dopplerHz() * (2 * uniform[LANES + lane] - 1);
            }
        }
    }
}
