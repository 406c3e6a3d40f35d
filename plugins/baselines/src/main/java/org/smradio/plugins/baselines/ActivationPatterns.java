package org.smradio.plugins.baselines;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;

/**
 * Alphabets in which the spatial bits choose {@code active} of {@code size} positions, which are antennas or
 * subcarriers. The patterns are the first 2^⌊log2 C(size, active)⌋ in lexicographic order.
 */
final class ActivationPatterns {
    /** Receivers keep a correlation for every vector of an alphabet's table. */
    static final int MAX_TABLE_BITS = 16;

    private ActivationPatterns() {}

    /** All active positions send the same point. */
    static Alphabet withOnePoint(int streams, int size, int active, Constellation constellation) {
        int[][] patterns = patterns(size, active);
        ComplexTable vectors = new ComplexTable(
                patterns.length,
                size,
                (pattern, position) ->
                        Arrays.binarySearch(patterns[pattern], position) < 0 ? Complex.ZERO : Complex.ONE);
        return new Alphabet(streams, vectors, constellation);
    }

    /** These vectors are not a pattern times one symbol, so the table lists each in full. */
    static Alphabet withOwnPoints(int streams, int size, int active, Constellation constellation) {
        int[][] patterns = patterns(size, active);
        ComplexTable points = constellation.points();
        int bits = constellation.bits();
        ComplexTable vectors = new ComplexTable(patterns.length << (active * bits), size, (label, position) -> {
            int place = Arrays.binarySearch(patterns[label >> (active * bits)], position);
            return place < 0
                    ? Complex.ZERO
                    : points.get(0, (label >> ((active - 1 - place) * bits)) % points.columns());
        });
        int probe = points.get(0, 0).power() > 0 ? 0 : 1;
        Complex reference = points.get(0, probe);
        List<Complex> rotations = IntStream.range(0, points.rows())
                .mapToObj(turn ->
                        points.get(turn, probe).times(reference.conjugate()).times(1 / reference.power()))
                .toList();
        return new Alphabet(streams, vectors, Constellation.turning(List.of(Complex.ONE), rotations))
                .withSpatialMask((patterns.length - 1) << (active * bits));
    }

    static int bits(int size, int active) {
        BigInteger count = BigInteger.ONE;
        for (int i = 0; i < active; i++) {
            count = count.multiply(BigInteger.valueOf(size - i)).divide(BigInteger.valueOf(i + 1));
        }
        return count.bitLength() - 1;
    }

    /** The active positions of each pattern, in rising order. */
    private static int[][] patterns(int size, int active) {
        int[][] patterns = new int[1 << bits(size, active)][];
        patterns[0] = IntStream.range(0, active).toArray();
        for (int i = 1; i < patterns.length; i++) {
            int[] next = patterns[i - 1].clone();
            int moved = active - 1;
            while (next[moved] == size - active + moved) {
                moved--;
            }
            next[moved]++;
            for (int later = moved + 1; later < active; later++) {
                next[later] = next[later - 1] + 1;
            }
            patterns[i] = next;
        }
        return patterns;
    }
}
