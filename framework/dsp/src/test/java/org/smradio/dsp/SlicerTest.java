package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.dsp.detection.Labels;

@Tag("kernels")
class SlicerTest {
    @ParameterizedTest
    @CsvSource({"1,1,1,2", "1,2,2,4", "2,3,4,8", "3,2,8,1"})
    void picksTheNearestVectorOfAnyAlphabet(int streams, int width, int vectors, int points) {
        Random random = new Random(vectors);
        Supplier<Complex> any = () -> new Complex(random.nextGaussian(), random.nextGaussian());
        Constellation constellation = Constellation.turning(
                Stream.generate(any).limit(points).toList(), List.of(Complex.ONE, Complex.polar(1, 1)));
        Alphabet alphabet = new Alphabet(streams, new ComplexTable(vectors, width, (v, t) -> any.get()), constellation);
        assertNearest(alphabet, random);
    }

    @ParameterizedTest
    @CsvSource({"2,1,1,1", "1,2,2,2", "2,2,4,1", "4,4,1,1", "4,2,2,2", "16,16,2,1"})
    void picksTheNearestVectorOfARectangularGrid(int columns, int rows, int vectors, int turns) {
        Random random = new Random(columns + rows);
        // Uneven levels, in no order of their labels.
        double[] levels = random.doubles(columns + rows, -1, 1).toArray();
        Constellation grid = Constellation.turning(
                IntStream.range(0, columns * rows)
                        .mapToObj(p -> new Complex(levels[p / rows], levels[columns + p % rows]))
                        .toList(),
                List.of(Complex.ONE, new Complex(0, 1)).subList(0, turns));
        assertNearest(
                new Alphabet(
                        2,
                        new ComplexTable(
                                vectors, vectors, (v, t) -> new Complex(random.nextGaussian(), random.nextGaussian())),
                        grid),
                random);
    }

    @ParameterizedTest
    @CsvSource({"1,1,2", "3,4,4", "2,512,512"})
    void countsErrorsAndPacksSignsAsBitCountsDo(int streams, int vectors, int points) {
        Random random = new Random(streams);
        Alphabet alphabet = new Alphabet(
                streams,
                new ComplexTable(vectors, 1, (v, t) -> Complex.ONE),
                Constellation.of(Collections.nCopies(points, Complex.ONE)));
        int bits = alphabet.bitsPerStream();
        LabelBatch sent = new LabelBatch(5, streams);
        Arrays.setAll(sent.labels(), at -> random.nextInt(1 << bits));
        int[] flips = IntStream.generate(() -> random.nextInt(3) == 0 ? random.nextInt(1 << bits) : 0)
                .limit(sent.labels().length)
                .toArray();
        LlrBatch llrs = new LlrBatch(5 * streams * bits);
        for (int at = 0; at < llrs.values().length; at++) {
            int label = at / LANES / bits * LANES + at % LANES;
            llrs.values()[at] = 1 - 2 * ((sent.labels()[label] ^ flips[label]) >> (bits - 1 - at / LANES % bits) & 1);
        }
        LabelBatch decided = new LabelBatch(5, streams);
        int[] counts = new int[3 * LANES];

        Labels.fromSigns(llrs, decided);
        Labels.countErrors(alphabet, sent, decided, 1, 3, counts);

        int[] expected = new int[3 * LANES];
        for (int use = 1; use < 4; use++) {
            for (int lane = 0; lane < LANES; lane++) {
                boolean any = false;
                for (int stream = 0; stream < streams; stream++) {
                    int wrong = flips[sent.offset(use, stream) + lane];
                    expected[lane] += Integer.bitCount(wrong);
                    expected[LANES + lane] += Integer.bitCount(wrong / points);
                    any |= wrong != 0;
                }
                expected[2 * LANES + lane] += any ? 1 : 0;
            }
        }
        assertThat(counts).isEqualTo(expected);
    }

    private static void assertNearest(Alphabet alphabet, Random random) {
        Constellation constellation = alphabet.constellation();
        int streams = alphabet.streams();
        int width = alphabet.width();
        int vectors = alphabet.spatial().rows();
        int points = constellation.size();
        int uses = 3;
        ComplexBatch estimates = Fixtures.random(random, uses, streams * width, 1);
        LabelBatch decided = new LabelBatch(uses, streams);

        new Slicer(alphabet, uses).decide(estimates, decided);

        for (int at = 0; at < decided.labels().length; at++) {
            int slot = at / LANES;
            int first = slot * width * LANES + at % LANES;
            Function<Integer, Double> distance = label -> IntStream.range(0, width)
                    .mapToDouble(t -> alphabet.spatial()
                            .get(label / points, t)
                            .times(constellation.points().get(constellation.turn(slot / streams), label % points))
                            .minus(new Complex(
                                    estimates.re()[first + t * LANES], estimates.im()[first + t * LANES]))
                            .power())
                    .sum();
            int nearest = IntStream.range(0, vectors * points)
                    .boxed()
                    .min(Comparator.comparing(distance))
                    .orElseThrow();
            assertThat(decided.labels()[at]).isEqualTo(nearest);
        }
    }

    @Test
    void aNanStillGivesALabelOfTheAlphabet() {
        Constellation bpsk = Constellation.of(List.of(Complex.ONE, new Complex(-1, 0)));
        ComplexBatch estimates = new ComplexBatch(1, 1);
        Arrays.fill(estimates.re(), -1);
        estimates.re()[3] = Float.NaN;
        LabelBatch decided = new LabelBatch(1, 1);

        new Slicer(new Alphabet(1, new ComplexTable(1, 1, (v, t) -> Complex.ONE), bpsk), 1).decide(estimates, decided);

        assertThat(decided.labels()).containsExactly(1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1);
    }
}
