package org.smradio.plugins.prppsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.SoftReceiver;
import org.smradio.host.simulation.fixtures.SoftOracle;

class PrppSoftOutputTest {
    @ParameterizedTest
    @CsvSource({"2, qpsk, 3, 2", "1, pi2bpsk, 3, 2", "2, 8qam, 4, 1"})
    void prppsMlEqualsBruteForce(int tx, String modulation, int size, int groups) {
        PrppBatch batch = new PrppBatch(tx, 1, modulation, size, "all", groups, "ml");
        batch.draw(1);
        Link link = batch.chain.link();
        LlrBatch llrs = link.newLlrs();
        ((SoftReceiver) batch.chain.receiver())
                .weigh(batch.chain.modulator().precoder().observe(batch.cells), llrs);
        int bits = link.alphabet().bitsPerUse();
        int lane = 7;
        for (int group = 0; group < groups; group++) {
            PrppFormulas formulas = batch.groups.get(group);
            PrppFormulas.Received received = formulas.received(batch.cells, lane);
            double[] expected = SoftOracle.llrs(IntStream.range(0, 1 << (size * bits))
                    .mapToObj(all -> IntStream.range(0, size)
                            .mapToObj(use -> (all >> ((size - 1 - use) * bits)) % (1 << bits))
                            .toList())
                    .mapToDouble(pair -> Math.pow(formulas.cost(received, pair), 2)
                            / batch.cells.noiseVariance()[lane])
                    .toArray());
            for (int bit = 0; bit < expected.length; bit++) {
                assertThat((double) llrs.values()[(group * size * bits + bit) * LANES + lane])
                        .isCloseTo(expected[bit], within(3e-3 + 1e-3 * Math.abs(expected[bit])));
            }
        }
    }
}
