package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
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
                            .times(constellation.points().get(slot / streams % 2, label % points))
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
