package org.smradio.plugins.channels;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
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
import org.smradio.api.stage.Ray;

/** A few Rayleigh paths of equal power at random points of the delay-Doppler plane, as papers on OTFS use. */
@Component
public final class DelayDopplerPlugin implements ChannelPlugin {
    /** How a delay is drawn. */
    enum Delays {
        INTEGER,
        FRACTIONAL
    }

    /** How a Doppler shift is drawn. */
    enum Shifts {
        JAKES,
        UNIFORM,
        INTEGER
    }

    static final Param<Integer> PATHS = Param.integer("paths", 4)
            .range(1, 256)
            .help("The number of paths, all of equal mean power. The first has no delay.");
    static final Param<Integer> MAX_DELAY = Param.integer("max_delay", 3)
            .range(0, DelayProfile.MAX_PATHS)
            .help("The longest delay, in samples of the waveform. The others are uniform from 0 up to it.");
    static final Param<Delays> DELAYS = Param.choice("delays", Delays.class)
            .byDefault(Delays.INTEGER)
            .help("Whether the delays are whole samples, or lie anywhere between them.");
    static final Param<Double> DOPPLER_HZ =
            Param.number("doppler_hz", 0).range(0, 1e9).unit("Hz").help("The highest Doppler shift.");
    static final Param<Shifts> SHIFTS = Param.choice("shifts", Shifts.class)
            .byDefault(Shifts.JAKES)
            .help(
                    "A shift is doppler_hz times the cosine of a uniform angle, or uniform, or a whole number of Doppler bins.");

    @Override
    public Description describe() {
        return Description.of(
                "delay-doppler",
                "A few Rayleigh paths whose delays and Doppler shifts are drawn anew for each frame.",
                PATHS,
                MAX_DELAY,
                DELAYS,
                DOPPLER_HZ,
                SHIFTS);
    }

    @Override
    public Support supports(ChannelContext context, Settings settings) {
        double dopplerHz = settings.get(DOPPLER_HZ);
        if (settings.get(SHIFTS) == Shifts.INTEGER && dopplerHz > 0 && bins(context, settings) == 0) {
            return Support.no(
                            "has no whole Doppler bin within " + Quantities.hertz(dopplerHz) + ", since one is "
                                    + Quantities.hertz(binHz(context)),
                            "Raise doppler_hz, or set shifts to jakes or uniform.")
                    .about(DOPPLER_HZ.name());
        }
        return FadingPlugin.checkDelays(context, settings.get(MAX_DELAY) > 0 ? settings.get(PATHS) : 1);
    }

    @Override
    public Channel create(ChannelContext context, Settings settings) {
        return new Paths(context, settings);
    }

    /** One over the length of a symbol without its prefix. */
    private static double binHz(ChannelContext context) {
        return context.numerology().sampleRate() / context.numerology().body();
    }

    /** The slack admits a bin that was typed with the digits of a message. */
    private static double bins(ChannelContext context, Settings settings) {
        return Math.floor(settings.get(DOPPLER_HZ) / binHz(context) + 1e-6);
    }

    private static final class Paths implements Channel.RandomRays {
        private final List<Ray> limits;
        private final List<Double> possibleDelays;

        // Each turns a uniform number into seconds, or into Hz.
        private final DoubleUnaryOperator delay;
        private final DoubleUnaryOperator shift;
        private final float[] uniform;

        Paths(ChannelContext context, Settings settings) {
            int paths = settings.get(PATHS);
            int longest = paths > 1 ? settings.get(MAX_DELAY) : 0;
            double rate = context.numerology().sampleRate();
            boolean whole = settings.get(DELAYS) == Delays.INTEGER;
            possibleDelays = IntStream.range(0, whole ? longest + 1 : 0)
                    .mapToObj(tap -> tap / rate)
                    .toList();
            delay = whole ? u -> Math.floor(u * (longest + 1)) / rate : u -> u * longest / rate;
            double bins = bins(context, settings);
            double binHz = binHz(context);
            double mostHz = settings.get(SHIFTS) == Shifts.INTEGER ? bins * binHz : settings.get(DOPPLER_HZ);
            shift = switch (settings.get(SHIFTS)) {
                case JAKES -> u -> mostHz * Math.cos(2 * Math.PI * u);
                case UNIFORM -> u -> mostHz * (2 * u - 1);
                case INTEGER -> u -> (Math.floor(u * (2 * bins + 1)) - bins) * binHz;
            };
            limits = IntStream.range(0, paths)
                    .mapToObj(path -> new Ray(path == 0 ? 0 : longest / rate, mostHz))
                    .toList();
            uniform = new float[2 * paths * LANES];
        }

        @Override
        public List<Ray> rays() {
            return limits;
        }

        @Override
        public List<Double> possibleDelays() {
            return possibleDelays;
        }

        @Override
        public Coherence coherence() {
            return Coherence.FRAME;
        }

        @Override
        public void draw(Draws draws, ComplexBatch gains, double[] delaysSeconds, double[] dopplersHz) {
            for (int path = 0; path < limits.size(); path++) {
                draws.gaussian(gains, path, 1f / limits.size());
            }
            draws.uniform(uniform);
            for (int i = 0; i < delaysSeconds.length; i++) {
                delaysSeconds[i] = i < LANES ? 0 : delay.applyAsDouble(uniform[i]);
                dopplersHz[i] = shift.applyAsDouble(uniform[delaysSeconds.length + i]);
            }
        }
    }
}
