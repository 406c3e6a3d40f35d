package org.smradio.plugins.prppsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.NormOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.dsp.EjmlReceiver;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.fixtures.ReferenceVector;

/** The precoders prpp and prpp-sm and their receivers, against the paper's formulas and the independent model. */
class PrppTest {
    @Test
    void antennasOneTwoOneGiveTheActivationMatrixOfEquationNine() {
        PrppBatch batch = new PrppBatch(2, 1, "bpsk", 3, "all", 1, "ml");
        LabelBatch labels = ReferenceVector.labels(batch.chain.link(), "00" + "11" + "01");
        double[] printed = {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};

        ZMatrixRMaj a = batch.groups.get(0).activation(batch.pair(labels, 0, 0));
        batch.chain.modulator().precoder().map(labels, batch.vectors);

        assertThat(IntStream.range(0, 18)
                        .mapToDouble(i -> a.getReal(i / 3, i % 3))
                        .toArray())
                .isEqualTo(printed);
        assertThat(IntStream.rangeClosed(1, 6).filter(row -> batch.vectors.re()[(row - 1) * LANES] != 0))
                .containsExactly(1, 4, 5);
    }

    /** A label is 2·antenna + (1 for the point −1). The example starts from antennas 1, 2 and the points +1, −1. */
    @Test
    void thePapersExampleHasSixNeighbours() {
        PrppFormulas formulas = new PrppBatch(2, 1, "bpsk", 2, "all", 1, "lsd").groups.get(0);
        assertThat(formulas.neighbours(List.of(0, 3)))
                .containsExactlyInAnyOrder(
                        List.of(0, 1), List.of(2, 3), List.of(1, 3), List.of(0, 2), List.of(0, 0), List.of(3, 3));
    }

    @Test
    void linksSendAndDecideAsTheIndependentModel() throws IOException {
        for (ReferenceVector vector : ReferenceVector.read("prpp-sm")) {
            for (Map.Entry<String, String> decision : vector.decisions().entrySet()) {
                Point point = vector.point(decision.getKey());
                RxChain chain = Links.rx(point);
                Link link = chain.link();
                ComplexBatch vectors =
                        new ComplexBatch(link.uses(), link.antennas().tx());
                chain.modulator().precoder().map(ReferenceVector.labels(link, vector.bits()), vectors);
                vector.assertSent(vectors);

                CellView cells = (CellView) chain.modulator().waveform().observation();
                vector.copy("channel", cells.channel());
                vector.copy("received", cells.received());
                Arrays.fill(cells.noiseVariance(), Links.noiseVariance(point));
                LabelBatch decided = link.newLabels();
                chain.receiver().detect(chain.modulator().precoder().observe(cells), decided);

                assertThat(decided.labels())
                        .as(decision.getKey())
                        .isEqualTo(ReferenceVector.labels(link, decision.getValue())
                                .labels());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"4, bpsk, 5, all, 1", "2, pi2bpsk, 3, all, 2", "8, 16qam, 6, points, 2", "1, 8qam, 9, all, 1"})
    void oneAntennaSendsThePapersSampleWithMeanEnergyOne(
            int tx, String modulation, int size, String precode, int groups) {
        PrppBatch batch = new PrppBatch(tx, 1, modulation, size, precode, groups, "lsd");
        int batches = 100;
        double energy = 0;
        for (int seed = 0; seed < batches; seed++) {
            batch.draw(seed);
            for (int lane = 0; lane < LANES; lane++) {
                for (int use = 0; use < batch.sent.uses(); use++) {
                    ZMatrixRMaj vector = EjmlReceiver.matrix(batch.vectors, use, lane);
                    energy += Math.pow(NormOps_ZDRM.normF(vector), 2);
                    if (seed == 0) {
                        ZMatrixRMaj expected =
                                batch.groups.get(use / size).sent(batch.pair(batch.sent, use / size, lane));
                        int from = 2 * tx * (use % size);
                        assertThat(vector.data)
                                .containsExactly(Arrays.copyOfRange(expected.data, from, from + 2 * tx), within(1e-5));
                        assertThat(IntStream.range(0, tx)
                                        .filter(t -> vector.getReal(t, 0) != 0 || vector.getImag(t, 0) != 0))
                                .hasSize(1);
                    }
                }
            }
        }
        // A block's energy varies by at most half its mean, so this is four standard errors.
        assertThat(energy / (batches * LANES * batch.sent.uses())).isCloseTo(1, within(0.05));
    }

    /** The last two are too large for one table. */
    @ParameterizedTest
    @CsvSource({
        "4, 1, bpsk, 1, all, 1",
        "4, 1, bpsk, 3, all, 1",
        "2, 2, pi2bpsk, 3, all, 2",
        "2, 1, qpsk, 3, points, 2",
        "1, 2, 8qam, 3, all, 1",
        "4, 2, 64qam, 2, all, 1",
        "8, 1, pi2bpsk, 4, all, 1"
    })
    void mlEqualsBruteForce(int tx, int rx, String modulation, int size, String precode, int groups) {
        PrppBatch batch = new PrppBatch(tx, rx, modulation, size, precode, groups, "ml");
        batch.draw(1);
        LabelBatch decided = batch.detect();
        int step = size * batch.chain.link().alphabet().bitsPerUse() > 12 ? 5 : 1;
        for (int group = 0; group < groups; group++) {
            PrppFormulas formulas = batch.groups.get(group);
            for (int lane = 0; lane < LANES; lane += step) {
                assertThat(batch.pair(decided, group, lane))
                        .isEqualTo(formulas.maximumLikelihood(formulas.received(batch.cells, lane)));
            }
        }
        assertThat(decided.labels()).as("some errors").isNotEqualTo(batch.sent.labels());
    }

    @ParameterizedTest
    @CsvSource({
        "2, 1, bpsk, 2, all, 1, lsd",
        "4, 2, bpsk, 10, all, 1, lsd",
        "2, 2, pi2bpsk, 5, all, 3, lsd",
        "2, 4, 16qam, 6, all, 1, lsd",
        "4, 2, qpsk, 6, points, 2, lsd",
        "1, 1, bpsk, 20, all, 1, las",
        "1, 2, 8qam, 9, all, 2, las"
    })
    void localSearchEqualsAlgorithmOne(
            int tx, int rx, String modulation, int size, String precode, int groups, String receiver) {
        PrppBatch batch = new PrppBatch(tx, rx, modulation, size, precode, groups, receiver);
        int searchesThatMoved = 0;
        for (int seed = 0; seed < 2; seed++) {
            batch.draw(seed);
            LabelBatch decided = batch.detect();
            for (int group = 0; group < groups; group++) {
                PrppFormulas formulas = batch.groups.get(group);
                for (int lane = 0; lane < LANES; lane++) {
                    PrppFormulas.Received received = formulas.received(batch.cells, lane);
                    List<Integer> expected = formulas.localSearch(received);
                    assertThat(batch.pair(decided, group, lane)).isEqualTo(expected);
                    searchesThatMoved += expected.equals(formulas.initialSolution(received)) ? 0 : 1;
                }
            }
        }
        assertThat(searchesThatMoved).isGreaterThan(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ml", "lsd"})
    void aNanSpoilsOnlyItsOwnLane(String receiver) {
        PrppBatch batch = new PrppBatch(4, 4, "bpsk", 4, "all", 1, receiver);
        batch.draw(1);
        LabelBatch clean = batch.detect();
        batch.cells.received().set(0, Double.NaN, 0);
        batch.cells.channel().set(1, Double.POSITIVE_INFINITY, 0);
        LabelBatch spoilt = batch.detect();
        assertThat(Arrays.stream(spoilt.labels())).allMatch(label -> label >= 0 && label < 8);
        for (int lane = 2; lane < LANES; lane++) {
            assertThat(batch.pair(spoilt, 0, lane)).isEqualTo(batch.pair(clean, 0, lane));
        }
    }
}
