package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;

class ExhaustiveSearchTest {
    private static final ComplexTable ONE_ANTENNA = new ComplexTable(1, 1, (vector, antenna) -> Complex.ONE);

    @Test
    void theLastLabelOfTheLargestSearchIsExact() {
        List<Complex> grid = IntStream.range(0, 256)
                .mapToObj(label -> new Complex((label >> 4) - 7.5, (label & 15) - 7.5))
                .toList();
        Alphabet alphabet = new Alphabet(1, ONE_ANTENNA, Constellation.of(grid));
        int uses = ExhaustiveSearch.MAX_BITS / alphabet.bitsPerUse();
        Complex corner = alphabet.constellation().points().get(0, 255);
        ComplexBatch columns = new ComplexBatch(1, uses, uses);
        ComplexBatch received = new ComplexBatch(1, uses);
        for (int use = 0; use < uses; use++) {
            columns.set(columns.offset(0, use, use), 1, 0);
            received.set(received.offset(0, use), corner.re(), corner.im());
        }
        LabelBatch decided = new LabelBatch(uses, 1);

        new ExhaustiveSearch(alphabet, uses).run(columns, received, 0, decided);

        assertThat(IntStream.range(0, uses).map(use -> decided.labels()[decided.offset(use, 0)]))
                .containsOnly(255);
    }

    @Test
    void aSearchWhoseLabelsWouldBeRoundedIsRefused() {
        Alphabet bpsk = new Alphabet(1, ONE_ANTENNA, Constellation.of(List.of(Complex.ONE, new Complex(-1, 0))));

        assertThatIllegalArgumentException().isThrownBy(() -> new ExhaustiveSearch(bpsk, 25));
    }
}
