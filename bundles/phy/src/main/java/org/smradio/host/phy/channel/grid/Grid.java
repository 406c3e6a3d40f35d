package org.smradio.host.phy.channel.grid;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.SampledChannel;

/**
 * Fixed delays, or fixed Doppler shifts, and the weights with which they stand for any value that a channel can draw.
 * It belongs to one thread.
 */
public abstract class Grid {
    /** Interpolation leaves an error of at most this share of a ray's amplitude, which is −80 dB. */
    private static final double TOLERANCE = 1e-4;

    private static final int MAX_NODES = 512;

    /** The most rays that are fitted at a time. */
    static final int RUN = 32;

    /** Relative to the grid's ends: two ways to compute one value differ by less. */
    private static final double ROUNDING = 1e-9;

    final double[] points;

    /**
     * {@code [point][ray·LANES + lane]}. Only those from {@link #first} up to {@link #end} are valid; the others count
     * as 0.
     */
    final float[][] weights;

    private final double least;
    private final double most;
    final double slack;
    int first;
    int end;

    private Grid(double[] points, double least, double most) {
        this.points = points;
        this.least = least;
        this.most = most;
        slack = ROUNDING * most;
        weights = new float[points.length][RUN * LANES];
    }

    /** For a signal whose frequencies lie within ±{@code bandHz}. */
    public static Grid ofDelays(Channel.RandomRays channel, double bandHz) {
        return channel.possibleDelays().isEmpty()
                ? interpolating(
                        0, longestDelay(channel), bandHz, "delays", "Shorten the delays, or use a narrower band.")
                : new Listed(channel.possibleDelays());
    }

    /** For a waveform that exists only at its samples, as {@link SampledChannel} has it. */
    static Grid ofSamples(Channel.RandomRays channel, double sampleRate) {
        double longest = longestDelay(channel);
        return channel.possibleDelays().isEmpty() && longest > 0 ? new Taps(longest, sampleRate) : ofDelays(channel, 0);
    }

    /** For times within ±{@code seconds}. */
    static Grid ofShifts(double mostHz, double seconds) {
        return interpolating(
                -mostHz,
                mostHz,
                seconds,
                "Doppler shifts",
                "Lower the Doppler, or shorten the frames or any feedback delay.");
    }

    static double longestDelay(Channel.Multipath channel) {
        return channel.rays().stream().mapToDouble(Ray::delaySeconds).max().orElseThrow();
    }

    /** Serves e^{j2π·value·t} for all t within ±{@code reach}. */
    private static Grid interpolating(double least, double most, double reach, String what, String fix) {
        if (least == most) {
            return new Listed(List.of(most));
        }
        // The Chebyshev coefficients of e^{jxu} are 2·J_n(x), and from n = x on they fall so fast that the error of
        // interpolating at n nodes is below 10·J_n(x).
        double x = Math.PI * (most - least) * reach;
        for (int nodes = (int) Math.max(2, Math.ceil(x)); nodes <= MAX_NODES; nodes++) {
            if (10 * Math.abs(bessel(nodes, x)) <= TOLERANCE) {
                return new Chebyshev(nodes, least, most);
            }
        }
        throw new BadInputException(
                "The channel's random %s would need a grid of more than %d points.".formatted(what, MAX_NODES), fix);
    }

    /** J_n(x) for n ≥ x, by Bessel's integral. */
    private static double bessel(int order, double x) {
        int steps = 2 * order + 32;
        return IntStream.range(0, steps)
                .mapToDouble(step -> (step + 0.5) * Math.PI / steps)
                .map(angle -> StrictMath.cos(order * angle - x * StrictMath.sin(angle)))
                .average()
                .orElseThrow();
    }

    /** In rising order. */
    public List<Double> points() {
        return Arrays.stream(points).boxed().toList();
    }

    /** Finds the weights of one ray of {@code [ray][lane]}. */
    public void fit(double[] values, int at) {
        fit(values, at, LANES);
    }

    /** The same for {@code count} values of consecutive rays. */
    void fit(double[] values, int at, int count) {
        for (int i = at; i < at + count; i++) {
            if (!(values[i] >= least - slack && values[i] <= most + slack)) {
                throw undeclared(values[i]);
            }
        }
        computeWeights(values, at, count);
    }

    /** Of the last {@link #fit}. */
    public float weight(int point, int lane) {
        return point >= first && point < end ? weights[point][lane] : 0;
    }

    abstract void computeWeights(double[] values, int at, int count);

    void clear(int count) {
        for (int point = first; point < end; point++) {
            Arrays.fill(weights[point], 0, count, 0);
        }
    }

    private static BadInputException undeclared(double value) {
        return new BadInputException(
                "The channel drew a delay or a Doppler shift of " + value + ", which it does not declare.",
                "Its plugin must keep each draw within the limits of rays(), and among possibleDelays() if it has any.");
    }

    /** Each value is one of the points. */
    private static final class Listed extends Grid {
        private final int[] chosen = new int[RUN * LANES];

        Listed(List<Double> values) {
            super(
                    values.stream()
                            .mapToDouble(Double::doubleValue)
                            .sorted()
                            .distinct()
                            .toArray(),
                    Collections.min(values),
                    Collections.max(values));
        }

        @Override
        void computeWeights(double[] values, int at, int count) {
            int point = first;
            first = points.length;
            end = 0;
            for (int i = 0; i < count; i++) {
                double value = values[at + i];
                if (value != points[point]) {
                    int found = Arrays.binarySearch(points, value - slack);
                    point = Math.min(found < 0 ? -found - 1 : found, points.length - 1);
                    if (points[point] > value + slack) {
                        throw undeclared(value);
                    }
                }
                chosen[i] = point;
                first = Math.min(first, point);
                end = Math.max(end, point + 1);
            }
            clear(count);
            for (int i = 0; i < count; i++) {
                weights[chosen[i]][i] = 1;
            }
        }
    }

    /** Lagrange interpolation at the Chebyshev points of the second kind, in its barycentric form. */
    private static final class Chebyshev extends Grid {
        /** Keeps a value that lies on a node from dividing by 0. */
        private static final float TINY = 1e-20f;

        private final double middle;
        private final double scale;
        private final float[] nodes;
        private final float[] scaled = new float[RUN * LANES];
        private final float[] sums = new float[RUN * LANES];

        Chebyshev(int count, double least, double most) {
            super(new double[count], least, most);
            middle = (least + most) / 2;
            scale = 2 / (most - least);
            nodes = new float[count];
            for (int n = 0; n < count; n++) {
                double node = StrictMath.sin(Math.PI * (n / (count - 1.0) - 0.5));
                nodes[n] = (float) node;
                points[n] = middle + node * (most - least) / 2;
            }
            end = count;
        }

        @Override
        void computeWeights(double[] values, int at, int count) {
            for (int i = 0; i < count; i++) {
                scaled[i] = (float) ((values[at + i] - middle) * scale);
            }
            Arrays.fill(sums, 0, count, 0);
            for (int n = 0; n < end; n++) {
                float factor = (n % 2 == 0 ? 1f : -1f) / (n == 0 || n == end - 1 ? 2 : 1);
                float node = nodes[n];
                float[] terms = weights[n];
                for (int i = 0; i < count; i++) {
                    terms[i] = factor / (scaled[i] - node + TINY);
                    sums[i] += terms[i];
                }
            }
            for (float[] terms : weights) {
                for (int i = 0; i < count; i++) {
                    terms[i] /= sums[i];
                }
            }
        }
    }

    /** Whole samples. All are {@link #LEAD} later than the paths, so that none comes early. */
    private static final class Taps extends Grid {
        private static final int SPREAD = 8;
        private static final int LEAD = SPREAD / 2 - 1;

        /** Steps of a sample in the table, between which straight lines are within {@link #TOLERANCE}. */
        private static final int STEPS = 256;

        /** {@code [step][tap]}. */
        private static final double[] PULSE = IntStream.range(0, (STEPS + 1) * SPREAD)
                .mapToDouble(i -> SampledChannel.weight(i % SPREAD - LEAD, Math.floorDiv(i, SPREAD) / (double) STEPS))
                .toArray();

        private final double sampleRate;

        Taps(double longest, double sampleRate) {
            super(new double[(int) Math.ceil(longest * sampleRate * (1 - ROUNDING)) - 1 + SPREAD], 0, longest);
            this.sampleRate = sampleRate;
            Arrays.setAll(points, tap -> tap / sampleRate);
            end = points.length;
        }

        @Override
        void computeWeights(double[] values, int at, int count) {
            clear(count);
            for (int value = 0; value < count; value++) {
                double delay = values[at + value] * sampleRate;
                int whole = Math.min((int) delay, points.length - SPREAD);
                double position = (delay - whole) * STEPS;
                int step = Math.min((int) position, STEPS - 1);
                for (int tap = 0, i = step * SPREAD; tap < SPREAD; tap++, i++) {
                    weights[whole + tap][value] =
                            (float) (PULSE[i] + (position - step) * (PULSE[i + SPREAD] - PULSE[i]));
                }
            }
        }
    }
}
