package org.smradio.plugins.halfsymbol;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.smradio.api.Support;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.stage.Link;

/** What the antennas of one stream can carry in a pair of uses: v_even + e^{jα}·v_odd. */
final class PairAlphabet {
    /** The most bits of a stream's pair for which it looks for equal pairs. */
    static final int MAX_BITS = 22;

    /** Pairs this close differ only by the rounding of their points, or of α. */
    private static final double SAME = 1e-5;

    private final Alphabet alphabet;
    private final Complex rotation;

    PairAlphabet(Link link) {
        alphabet = link.alphabet();
        rotation = ((HalfSymbolView) link.observation()).rotation();
    }

    /** A use's constellation points, by label. */
    static List<Complex> points(Constellation constellation, int use) {
        return IntStream.range(0, constellation.size())
                .mapToObj(label -> constellation.points().get(constellation.turn(use), label))
                .toList();
    }

    /** Warns if two pairs send the same signal. For at most {@link #MAX_BITS}. */
    Support check() {
        for (int pair = 0; pair < alphabet.constellation().points().rows(); pair++) {
            if (hasCollision(vectors(2 * pair, Complex.ONE), vectors(2 * pair + 1, rotation))) {
                return Support.doubtful(
                                String.format(
                                        Locale.ROOT,
                                        "has an error floor: with alpha %.4f, different pairs of symbols give the same signal",
                                        rotation.phase()),
                                "Set waveform.alpha to another angle. Its default suits the precoders sm and lpsm.")
                        .about("waveform.alpha");
            }
        }
        return Support.yes();
    }

    /** {@code [label][antenna]}. */
    private ComplexTable vectors(int use, Complex factor) {
        List<Complex> points = points(alphabet.constellation(), use);
        return new ComplexTable(
                1 << alphabet.bitsPerStream(),
                alphabet.width(),
                (label, antenna) -> alphabet.spatial()
                        .get(label / points.size(), antenna)
                        .times(points.get(label % points.size()))
                        .times(factor));
    }

    /** Sorts the pairs along one direction, so that only neighbours need comparing. */
    private static boolean hasCollision(ComplexTable even, ComplexTable odd) {
        int labels = even.rows();
        double[] evenProjections = projections(even);
        double[] oddProjections = projections(odd);
        long[] sorted = new long[labels * labels];
        Arrays.setAll(
                sorted,
                pair -> (Math.round((evenProjections[pair / labels] + oddProjections[pair % labels]) / SAME)
                                << MAX_BITS)
                        + pair);
        Arrays.sort(sorted);
        int mask = (1 << MAX_BITS) - 1;
        for (int i = 0; i < sorted.length; i++) {
            for (int j = i + 1; j < sorted.length && (sorted[j] >> MAX_BITS) - (sorted[i] >> MAX_BITS) <= 1; j++) {
                if (collide(even, odd, (int) (sorted[i] & mask), (int) (sorted[j] & mask))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Each row's projection on a unit vector that shares no symmetry with any usual alphabet. */
    private static double[] projections(ComplexTable vectors) {
        double[] projections = new double[vectors.rows()];
        for (int antenna = 0; antenna < vectors.columns(); antenna++) {
            Complex weight = Complex.polar(1 / Math.sqrt(vectors.columns()), Math.sqrt(antenna + 2.0));
            for (int label = 0; label < projections.length; label++) {
                projections[label] += vectors.get(label, antenna).times(weight).re();
            }
        }
        return projections;
    }

    private static boolean collide(ComplexTable even, ComplexTable odd, int one, int other) {
        int labels = even.rows();
        double distance = 0;
        for (int antenna = 0; antenna < even.columns() && distance < SAME * SAME; antenna++) {
            distance += even.get(one / labels, antenna)
                    .plus(odd.get(one % labels, antenna))
                    .minus(even.get(other / labels, antenna))
                    .minus(odd.get(other % labels, antenna))
                    .power();
        }
        return distance < SAME * SAME;
    }
}
