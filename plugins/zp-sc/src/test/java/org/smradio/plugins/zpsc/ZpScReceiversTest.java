package org.smradio.plugins.zpsc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;
import org.smradio.dsp.DenseForm;
import org.smradio.dsp.Equalizer;
import org.smradio.dsp.LinearReceiver;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.fixtures.ReferenceVector;

/** The receivers of zero-padded frames, decision by decision. */
class ZpScReceiversTest {
    /** One link's chain, and the observations that the engine makes for it. */
    private static final class Bench {
        final Point point;
        final RxChain chain;
        final Link link;
        final LinkSimulator simulator;
        final LabelBatch decided;

        /** The words are precoder, modulation, tx, rx, K, guard, taps and the SNR in dB. */
        Bench(String words, String receiver) {
            point = Links.point("""
                    {precoder: %s, modulation: %s, tx: %s, rx: %s, waveform: {type: zp-sc, symbols: %s, guard: %s},
                     channel: {type: rayleigh, taps: %s}, snr_db: %s}
                    """.formatted((Object[]) words.split(" ")), "receiver=" + receiver);
            chain = Links.rx(point);
            link = chain.link();
            simulator = new LinkSimulator(Links.errors(point), true);
            decided = link.newLabels();
        }

        /** Observes and decides a batch. */
        BandedView detect(int batch) {
            Observation observation = simulator.observe((long) batch * LANES, Links.noiseVariance(point));
            chain.receiver().detect(observation, decided);
            return (BandedView) observation;
        }

        int[] symbols(int lane) {
            return ZpScFormulas.symbols(link, chain.modulator().precoder().span(), decided, lane);
        }
    }

    @Test
    void linksSendAndDecideAsTheIndependentModel() throws IOException {
        for (ReferenceVector vector : ReferenceVector.read("zp-sc")) {
            for (Map.Entry<String, String> decision : vector.decisions().entrySet()) {
                Point point = vector.point(decision.getKey());
                RxChain chain = Links.rx(point);
                Waveform waveform = chain.modulator().waveform();
                Link link = chain.link();
                ComplexBatch vectors =
                        new ComplexBatch(link.uses(), link.antennas().tx());
                ComplexBatch sent = new ComplexBatch(
                        chain.modulator().samples(), link.antennas().tx());
                Arrays.fill(sent.re(), 1);
                chain.modulator().precoder().map(ReferenceVector.labels(link, vector.bits()), vectors);
                waveform.modulate(vectors, sent);
                vector.assertSent(sent);

                ComplexBatch received =
                        new ComplexBatch(sent.count(), link.antennas().rx());
                vector.copy("received", received);
                vector.copy("channel", waveform.estimate().gains());
                Arrays.fill(waveform.estimate().noiseVariance(), Links.noiseVariance(point));
                waveform.demodulate(received);
                LabelBatch decided = link.newLabels();
                chain.receiver().detect(waveform.observation(), decided);
                assertThat(decided.labels())
                        .as(decision.getKey())
                        .isEqualTo(ReferenceVector.labels(link, decision.getValue())
                                .labels());
            }
        }
    }

    @Test
    void theFrameMatrixAndItsGroupsAreThoseOfExamplesOneAndTwo() {
        Bench bench = new Bench("sm qpsk 2 1 3 2 3 10", "ml");
        BandedView view = bench.detect(0);
        for (int tap = 0; tap < 3; tap++) {
            for (int antenna = 0; antenna < 2; antenna++) {
                view.channel().set(view.channel().offset(tap, 0, antenna), 10 * tap + antenna + 1, 0);
            }
        }
        // The entry 21 is h₂(1).
        double[][] printed = {
            {1, 2, 0, 0, 0, 0},
            {11, 12, 1, 2, 0, 0},
            {21, 22, 11, 12, 1, 2},
            {0, 0, 21, 22, 11, 12},
            {0, 0, 0, 0, 21, 22}
        };
        DenseForm dense = new DenseForm(bench.link);
        dense.load(view);
        ZpScFormulas formulas = new ZpScFormulas(bench.link, view, 0);
        for (int row = 0; row < 5; row++) {
            for (int column = 0; column < 6; column++) {
                assertThat((double) dense.channel().re()[dense.channel().offset(0, row, column)])
                        .isEqualTo(printed[row][column])
                        .isEqualTo(formulas.groups(column / 2).getReal(row, column % 2));
            }
        }
    }

    @Test
    void exampleOnesFrameIsDecodedFromItsSpaceTimeForm() {
        Bench bench = new Bench("sm qpsk 2 1 3 2 3 10", "ml");
        BandedView view = bench.detect(0);
        // s₁ on the first antenna, s₂ and s₃ on the second. Each entry of X is the index of its s, or 0.
        int[] labels = {0b001, 0b110, 0b111};
        int[][] x = {
            {1, 0, 0, 0, 0}, {0, 1, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 2, 3, 0, 0}, {0, 0, 2, 3, 0}, {0, 0, 0, 2, 3}
        };
        ComplexTable points = bench.link.alphabet().constellation().points();
        for (int sample = 0; sample < 5; sample++) {
            Complex sum = Complex.ZERO;
            for (int row = 0; row < 6; row++) {
                int at = view.channel().offset(row % 3, 0, row / 3);
                Complex gain =
                        new Complex(view.channel().re()[at], view.channel().im()[at]);
                sum = x[row][sample] == 0 ? sum : sum.plus(gain.times(points.get(0, labels[x[row][sample] - 1] % 4)));
            }
            view.received().set(view.received().offset(sample), sum.re(), sum.im());
        }
        bench.chain.receiver().detect(view, bench.decided);
        assertThat(bench.symbols(0)).isEqualTo(labels);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sm qpsk 2 1 4 2 3 6",
                "sm pi2bpsk 2 1 6 3 4 3",
                "none bpsk 1 1 11 1 2 0",
                "lpsm 8qam 2 2 2 4 5 4",
                "vblast pi2bpsk 3 2 3 1 2 3",
                "sm 16qam 2 2 2 0 1 8",
                "sm qpsk 4 2 1 2 3 3",
                "sm qpsk 2 2 3 6 2 3"
            })
    void theTrellisEqualsBruteForce(String link) {
        Bench bench = new Bench(link, "ml");
        for (int batch = 0; batch < 2; batch++) {
            BandedView view = bench.detect(batch);
            for (int lane = 0; lane < LANES; lane++) {
                assertThat(bench.symbols(lane)).isEqualTo(new ZpScFormulas(bench.link, view, lane).bruteForce());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sm 16qam 2 1 4 5 6 16",
                "sm 16qam 4 4 8 3 4 8",
                "lpsm pi2bpsk 4 3 5 2 3 4",
                "glpsm qpsk 4 4 3 1 2 4",
                "vblast qpsk 3 4 6 2 3 3",
                "none 64qam 1 1 9 4 3 14",
                "sm qpsk 2 2 3 0 1 6"
            })
    void picAndPicSicEqualThePapersProjections(String link) {
        for (String receiver : List.of("pic", "pic-sic")) {
            Bench bench = new Bench(link, receiver);
            for (int batch = 0; batch < 2; batch++) {
                BandedView view = bench.detect(batch);
                for (int lane = 0; lane < LANES; lane++) {
                    assertThat(bench.symbols(lane))
                            .as(receiver)
                            .isEqualTo(new ZpScFormulas(bench.link, view, lane).pic(receiver.equals("pic-sic")));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"pic, qpsk", "pic-sic, 8qam", "pic-sic, pi2bpsk"})
    void theSpaceTimeCodeIsDecidedAsThePapersSearchOfWholeCodewords(String receiver, String modulation) {
        Bench bench = new Bench("stbc " + modulation + " 2 1 3 4 5 4", receiver);
        Waveform waveform = bench.chain.modulator().waveform();
        BandedView view = (BandedView) waveform.observation();
        LaneRandom random = new LaneRandom(1, "test");
        random.start(0, 1);
        for (int tap = 0; tap < view.taps(); tap++) {
            random.gaussian(view.channel(), tap, 0.2f);
        }
        view.channel().copyFrom(view.channel(), 0, view.taps(), view.taps());
        random.addNoise(view.received(), 1);
        bench.chain.receiver().detect(bench.link.observation(), bench.decided);
        for (int lane = 0; lane < LANES; lane++) {
            assertThat(bench.symbols(lane))
                    .isEqualTo(new ZpScFormulas(bench.link, view, lane).pic(receiver.equals("pic-sic")));
        }
    }

    /** The proof of Proposition 3 needs ‖P·G‖ > 0 for every channel but zero. */
    @ParameterizedTest
    @CsvSource({"sm qpsk 2 1 3 3 4 10, 1", "sm qpsk 2 1 4 5 6 10, 2"})
    void theProjectionVanishesWhereTheAntennasTapsShareALongFactor(String link, int ownDegree) {
        Bench bench = new Bench(link, "pic");
        BandedView view = bench.detect(0);
        assertThat(new ZpScFormulas(bench.link, view, 0).projectedNorm(1)).isGreaterThan(0.01);

        int[] shared = {3, -1, 4, 2};
        int[][] own = {{1, 5, -2}, {2, -3, 7}};
        view.channel().clear();
        for (int antenna = 0; antenna < 2; antenna++) {
            for (int i = 0; i <= ownDegree; i++) {
                for (int j = 0; j < view.taps() - ownDegree; j++) {
                    view.channel().re()[view.channel().offset(i + j, 0, antenna)] += own[antenna][i] * shared[j];
                }
            }
        }
        assertThat(new ZpScFormulas(bench.link, view, 0).projectedNorm(1)).isLessThan(1e-9);
    }

    /** The second link's matrix is square, and so more often nearly singular than any in the paper. */
    @ParameterizedTest
    @ValueSource(strings = {"sm 64qam 2 1 4 5 6 34", "sm 64qam 2 1 5 5 6 45"})
    void singlePrecisionChangesHardlyAnyDecisionOnIllConditionedLinks(String link) {
        Bench bench = new Bench(link, "pic");
        int batches = 150 * Links.EFFORT;
        int different = 0;
        for (int batch = 0; batch < batches; batch++) {
            BandedView view = bench.detect(batch);
            for (int lane = 0; lane < LANES; lane++) {
                different +=
                        Arrays.equals(bench.symbols(lane), new ZpScFormulas(bench.link, view, lane).pic(false)) ? 0 : 1;
            }
        }
        System.out.printf("%s: %d of %d frames differ from double precision%n", link, different, batches * LANES);
        assertThat(different).isLessThanOrEqualTo(batches * LANES / 1000);
    }

    @ParameterizedTest
    @CsvSource({
        "sm 16qam 4 4 8 3 4 10, ZF",
        "sm 16qam 4 4 8 3 4 6, MMSE",
        "lpsm 16qam 2 1 4 5 6 14, ZF",
        "vblast 16qam 3 2 7 2 3 14, MMSE",
        "sm qpsk 2 2 20 4 2 3, MMSE",
        "none 64qam 1 1 5 0 1 14, MMSE"
    })
    void bandedZfAndMmseEqualTheDenseOnes(String link, Equalizer.Criterion criterion) {
        Bench bench = new Bench(link, criterion.name());
        LinearReceiver dense = new LinearReceiver(bench.link, criterion);
        LabelBatch expected = bench.link.newLabels();
        for (int batch = 0; batch < 3; batch++) {
            dense.detect(bench.detect(batch), expected);
            assertThat(bench.decided.labels()).isEqualTo(expected.labels());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zf", "mmse", "pic", "pic-sic", "ml"})
    void aNanSpoilsOnlyItsOwnLaneAndBatch(String receiver) {
        Bench bench = new Bench("sm 8qam 2 2 6 2 3 8", receiver);
        BandedView view = bench.detect(0);
        int[] clean = bench.decided.labels().clone();
        view.channel().re()[view.channel().offset(1) + 3] = Float.NaN;
        view.received().im()[view.received().offset(4) + 7] = Float.POSITIVE_INFINITY;
        bench.chain.receiver().detect(view, bench.decided);
        for (int at = 0; at < clean.length; at++) {
            boolean spoiled = at % LANES == 3 || at % LANES == 7;
            assertThat(bench.decided.labels()[at]).isBetween(spoiled ? 0 : clean[at], spoiled ? 15 : clean[at]);
        }
        bench.detect(0);
        assertThat(bench.decided.labels()).isEqualTo(clean);
    }
}
