package org.smradio.plugins.halfsymbol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.Constellation;

/**
 * The default α: the smallest angle that maximises the minimum distance between two pairs of SM on two antennas.
 *
 * <p>With points a of the even use and b of the odd one, α alone keeps these apart: two sums a + e^{jα}·b on one antenna,
 * a sum on one antenna from a sum on the other, and a split pair from its swap. Each such distance is least at one
 * angle, so asking for a distance forbids an arc around that angle. Bisection finds the largest that leaves a gap.
 */
final class BestRotation {
    /** Enough for 1024-QAM. The work grows with the square. */
    static final int MAX_DIFFERENCES = 4096;

    private static final int BISECTIONS = 36;

    /** Angles within this share of the best squared distance tie: the points have single precision. */
    private static final double TIE = 1e-4;

    private static final double STEPS_PER_UNIT = 1e5;

    /** The squared distance least + swing·sin²((α − angle)/2). */
    private record Distance(double least, double swing, double angle) {}

    private final List<Distance> distances = new ArrayList<>();
    private double ceiling = 4;

    private BestRotation() {}

    /** In radians, to five decimals. Empty past {@link #MAX_DIFFERENCES}. */
    static Optional<Double> of(Constellation constellation) {
        BestRotation search = new BestRotation();
        for (int pair = 0; pair < constellation.points().rows(); pair++) {
            List<Complex> even = PairAlphabet.points(constellation, 2 * pair);
            List<Complex> odd = PairAlphabet.points(constellation, 2 * pair + 1);
            List<Complex> evenSteps = differences(even);
            if (evenSteps.size() > MAX_DIFFERENCES) {
                return Optional.empty();
            }
            // The shortest step and its negative cannot both be more than a right angle from another as short.
            evenSteps.forEach(step -> search.ceiling = Math.min(search.ceiling, 2 * step.power()));
            search.add(evenSteps, differences(odd), 1);
            search.add(even, odd, 2);
            search.add(even, odd.stream().map(point -> point.times(-1)).toList(), 2);
        }
        return Optional.of(search.best());
    }

    /** The distinct non-zero differences of the points. It stops soon after the limit. */
    private static List<Complex> differences(List<Complex> points) {
        Map<List<Long>, Complex> distinct = new HashMap<>();
        for (int i = 0; i < points.size() && distinct.size() <= MAX_DIFFERENCES; i++) {
            for (Complex other : points) {
                Complex step = points.get(i).minus(other);
                distinct.putIfAbsent(
                        List.of(Math.round(step.re() * STEPS_PER_UNIT), Math.round(step.im() * STEPS_PER_UNIT)), step);
            }
        }
        distinct.remove(List.of(0L, 0L));
        return List.copyOf(distinct.values());
    }

    /** Adds antennas·|a − e^{jα}·b|² for every a and b, unless it can never be the least. */
    private void add(List<Complex> fixed, List<Complex> rotated, int antennas) {
        for (Complex a : fixed) {
            for (Complex b : rotated) {
                double product = Math.sqrt(a.power() * b.power());
                double least = antennas * (a.power() + b.power() - 2 * product);
                if (product > 0 && least < ceiling) {
                    double angle = a.times(b.conjugate()).phase();
                    distances.add(new Distance(least, 4 * antennas * product, angle));
                }
            }
        }
    }

    private double best() {
        double reached = 0;
        double missed = ceiling;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (reached + missed) / 2;
            if (firstGap(middle).isPresent()) {
                reached = middle;
            } else {
                missed = middle;
            }
        }
        return Math.round(firstGap(reached * (1 - TIE)).orElse(0) * STEPS_PER_UNIT) / STEPS_PER_UNIT;
    }

    /** The middle of the first range of angles, from 0 on, in which no squared distance is below the given one. */
    private OptionalDouble firstGap(double squaredDistance) {
        List<Distance> near = distances.stream()
                .filter(distance -> distance.least() < squaredDistance)
                .toList();
        // Each arc comes twice, a turn apart, so that their centres cover −π to 3π.
        double[] starts = new double[2 * near.size()];
        double[] ends = new double[starts.length];
        for (int i = 0; i < starts.length; i++) {
            Distance distance = near.get(i / 2);
            double sine = Math.sqrt((squaredDistance - distance.least()) / distance.swing());
            double reach = 2 * StrictMath.asin(Math.min(sine, 1));
            double centre = distance.angle() + 2 * Math.PI * (i % 2);
            starts[i] = centre - reach;
            ends[i] = centre + reach;
        }
        Arrays.sort(starts);
        Arrays.sort(ends);
        for (int i = 1; i < starts.length; i++) {
            double middle = (ends[i - 1] + starts[i]) / 2;
            if (ends[i - 1] < starts[i] && starts[i] > 0 && middle < 2 * Math.PI) {
                return OptionalDouble.of(middle);
            }
        }
        return OptionalDouble.empty();
    }
}
