package org.smradio.dsp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;

/**
 * The symbol-spaced equivalent of a channel, in which every delay is a whole number of samples.
 *
 * <p>A path between two samples is spread over the 8 nearest taps by a Hann-windowed sinc of unit energy, which models the
 * transmit and receive filters. The whole channel is delayed by up to 3 samples to keep it causal.
 */
public final class SampledChannel implements Channel.Multipath {
    private static final int REACH = 4;

    /** A delay of whole samples must not turn fractional on the rounding of seconds. */
    private static final double WHOLE_TOLERANCE = 1e-6;

    private final Channel.Multipath exact;
    private final List<Ray> rays;
    private final ComplexTable weights;
    private final ComplexBatch exactGains;

    private record Tap(int delay, double dopplerHz) {}

    private SampledChannel(Channel.Multipath exact, double sampleRate, Antennas antennas) {
        this.exact = exact;
        List<Ray> paths = exact.rays();
        double[] delays =
                paths.stream().mapToDouble(ray -> inSamples(ray, sampleRate)).toArray();
        int lead = Math.max(
                0,
                -Arrays.stream(delays).mapToInt(SampledChannel::firstTap).min().orElse(0));
        Set<Tap> touched = new TreeSet<>(Comparator.comparingInt(Tap::delay).thenComparingDouble(Tap::dopplerHz));
        for (int path = 0; path < delays.length; path++) {
            int first = firstTap(delays[path]);
            for (int delay = first; delay < first + (isWhole(delays[path]) ? 1 : 2 * REACH); delay++) {
                touched.add(new Tap(delay, paths.get(path).dopplerHz()));
            }
        }
        List<Tap> taps = List.copyOf(touched);
        rays = taps.stream()
                .map(tap -> new Ray((tap.delay() + lead) / sampleRate, tap.dopplerHz()))
                .toList();
        weights = new ComplexTable(
                taps.size(),
                paths.size(),
                (tap, path) -> taps.get(tap).dopplerHz() == paths.get(path).dopplerHz()
                        ? new Complex(weight(taps.get(tap).delay(), delays[path]), 0)
                        : Complex.ZERO);
        exactGains = new ComplexBatch(paths.size(), antennas.rx(), antennas.tx());
    }

    /** Samples a channel. If all its delays are whole samples already, it is returned unchanged. */
    public static Channel.Multipath of(Channel.Multipath channel, double sampleRate, Antennas antennas) {
        return channel.rays().stream().allMatch(ray -> isWhole(inSamples(ray, sampleRate)))
                ? channel
                : new SampledChannel(channel, sampleRate, antennas);
    }

    /** A ray's delay in samples. A value within rounding error of a whole number becomes that number. */
    public static double inSamples(Ray ray, double sampleRate) {
        double delay = ray.delaySeconds() * sampleRate;
        return Math.abs(delay - Math.rint(delay)) < WHOLE_TOLERANCE ? Math.rint(delay) : delay;
    }

    private static boolean isWhole(double delay) {
        return delay == Math.rint(delay);
    }

    private static int firstTap(double delay) {
        return (int) Math.floor(delay) - (isWhole(delay) ? 0 : REACH - 1);
    }

    /** The weight in a tap of a path with the given delay in samples. It is 0 outside the 8 nearest taps. */
    public static double weight(int tap, double delay) {
        if (isWhole(delay)) {
            return tap == delay ? 1 : 0;
        }
        double energy = 0;
        for (int each = firstTap(delay); each < firstTap(delay) + 2 * REACH; each++) {
            energy += pulse(each - delay) * pulse(each - delay);
        }
        return pulse(tap - delay) / Math.sqrt(energy);
    }

    private static double pulse(double samples) {
        double angle = Math.PI * samples;
        return Math.abs(samples) < REACH ? StrictMath.sin(angle) / angle * (1 + StrictMath.cos(angle / REACH)) / 2 : 0;
    }

    @Override
    public List<Ray> rays() {
        return rays;
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        exact.draw(draws, exactGains);
        Rows.combine(weights, exactGains, gains);
    }

    @Override
    public Coherence coherence() {
        return exact.coherence();
    }

    @Override
    public int maxRank() {
        return exact.maxRank();
    }

    @Override
    public int cycle() {
        return exact.cycle();
    }
}
