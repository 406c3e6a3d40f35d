package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.dsp.random.LaneRandom;

class AlphabetTest {
    /** The last is too large to be listed. */
    @ParameterizedTest
    @CsvSource({"1,2,2,4", "2,4,3,16", "2,256,3,64"})
    void aLabelMapsToItsVectorTimesItsPoint(int streams, int vectors, int width, int points) {
        Constellation constellation = Constellation.of(IntStream.range(0, points)
                .mapToObj(p -> Complex.polar(1 + p, p))
                .toList());
        Alphabet alphabet = new Alphabet(
                streams, new ComplexTable(vectors, width, (v, a) -> Complex.polar(1, v * (a + 1))), constellation);
        LabelBatch labels = new LabelBatch(3, streams);
        new LaneRandom(1, "labels").labels(labels, alphabet.bitsPerStream());
        ComplexBatch sent = new ComplexBatch(3, streams * width);

        alphabet.map(labels, sent);

        for (int at = 0; at < sent.re().length; at++) {
            int label = labels.labels()[at / LANES / width * LANES + at % LANES];
            Complex expected = alphabet.spatial()
                    .get(label / points, at / LANES % width)
                    .times(constellation.points().get(0, label % points));
            assertThat(Math.hypot(sent.re()[at] - expected.re(), sent.im()[at] - expected.im()))
                    .isLessThan(1e-6);
        }
    }
}
