package org.smradio.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;
import static org.smradio.dsp.EjmlReceiver.matrix;
import static org.smradio.dsp.Fixtures.adjoint;
import static org.smradio.dsp.Fixtures.assertClose;
import static org.smradio.dsp.Fixtures.loadedInverse;
import static org.smradio.dsp.Fixtures.product;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Alphabet;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.signal.LlrBatch;
import org.smradio.api.stage.Antennas;
import org.smradio.api.stage.Link;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.api.view.LinearView;
import org.smradio.api.view.Observation;
import org.smradio.api.view.PerUseView;

/** Holds the equaliser to the formula on the whole block's dense matrix, computed with EJML. */
class EqualizerTest {
    private static final int USES = 5;
    private static final int STREAMS = 2;
    private static final int WIDTH = 2;
    private static final int TX = STREAMS * WIDTH;
    private static final int RX = 6;

    /** Hides a view's cells, as a view from another bundle would. */
    private record OnlyDense(CellView view) implements LinearView {
        @Override
        public float[] noiseVariance() {
            return view.noiseVariance();
        }

        @Override
        public String structure() {
            return "a dense matrix";
        }

        @Override
        public int denseRows() {
            return view.denseRows();
        }

        @Override
        public void toDense(ComplexBatch channel, ComplexBatch received) {
            view.toDense(channel, received);
        }
    }

    private static CellView randomView(boolean spread) {
        return randomView(spread, TX);
    }

    private static CellView randomView(boolean spread, int tx) {
        Random random = new Random(3);
        ComplexBatch channel = Fixtures.random(random, USES, RX, tx);
        float[] noise = new float[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            noise[lane] = 0.1f * (lane + 1);
        }
        CellView view = spread ? new CirculantView(channel, noise) : new PerUseView(channel, noise);
        view.received().copyFrom(Fixtures.random(random, USES, RX, 1));
        return view;
    }

    private static Link link(Observation observation) {
        return link(observation, TX);
    }

    private static Link link(Observation observation, int tx) {
        return link(observation, tx, WIDTH);
    }

    private static Link link(Observation observation, int tx, int width) {
        Constellation pam = Constellation.of(
                Stream.of(-3, -1, 1, 3).map(x -> new Complex(x, 0)).toList());
        ComplexTable spatial = new ComplexTable(width, width, (v, t) -> v == t ? Complex.ONE : Complex.ZERO);
        return new Link(new Antennas(tx, RX), new Alphabet(tx / width, spatial, pam), USES, tx, List.of(), observation);
    }

    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({
        "ZF,false,false,4",
        "ZF,true,false,4",
        "MMSE,false,false,4",
        "MMSE,true,false,4",
        "MMSE,true,true,4",
        "ZF,false,true,4",
        "ZF,true,false,2",
        "MMSE,false,false,2",
        "MMSE,true,false,2",
        "MMSE,false,false,6",
        "MMSE,true,false,6"
    })
    void estimatesEqualTheUnbiasedDenseFormula(
            Equalizer.Criterion criterion, boolean spread, boolean hideCells, int tx) {
        CellView view = randomView(spread, tx);
        Link link = link(hideCells ? new OnlyDense(view) : view, tx);
        DenseForm dense = new DenseForm(link);
        dense.load(view);
        ComplexBatch actual = new ComplexBatch(1, USES * tx);

        actual.copyFrom(new Equalizer(link, criterion).equalize(link.observation()));

        for (int lane = 0; lane < LANES; lane++) {
            double loading = criterion == Equalizer.Criterion.MMSE ? tx * view.noiseVariance()[lane] : 0;
            ZMatrixRMaj h = matrix(dense.channel(), 0, lane);
            ZMatrixRMaj inverse = loadedInverse(h, loading);
            ZMatrixRMaj expected = product(inverse, product(adjoint(h), matrix(dense.received(), 0, lane)));
            for (int i = 0; i < USES * tx; i++) {
                int first = i - i % WIDTH;
                double bias =
                        1 - loading * (inverse.getReal(first, first) + inverse.getReal(first + 1, first + 1)) / WIDTH;
                expected.set(i, 0, expected.getReal(i, 0) / bias, expected.getImag(i, 0) / bias);
            }
            assertClose(actual, 0, lane, expected, 1e-5);
        }
    }

    /** Filter energies take the general steps, which the tests around this one hold to EJML. */
    @Tag("kernels")
    @ParameterizedTest
    @CsvSource({"false,2,2", "true,2,2", "false,2,1", "false,4,1", "true,4,1", "false,4,2", "true,4,2", "true,4,4"})
    void fewColumnsGiveTheLlrsOfTheGeneralSteps(boolean spread, int tx, int width) {
        CellView view = randomView(spread, tx);
        Link link = link(view, tx, width);
        Equalizer equalizer = new Equalizer(link, Equalizer.Criterion.MMSE);
        LlrBatch expected = link.newLlrs();
        LlrBatch actual = link.newLlrs();

        equalizer.weigh(view.channel(), view.received(), view.noiseVariance(), new float[USES * tx * LANES], expected);
        equalizer.weigh(view.channel(), view.received(), view.noiseVariance(), null, actual);

        assertThat(actual.values()).containsExactly(expected.values(), within(1e-3f));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void filterEnergiesAreTheSquaredNormsOfEachStreamsRows(boolean spread) {
        CellView view = randomView(spread);
        float[] actual = new float[(spread ? 1 : USES) * STREAMS * LANES];

        new Equalizer(link(view), Equalizer.Criterion.MMSE)
                .equalize(view.channel(), view.received(), view.noiseVariance(), actual);

        float[] expected = new float[actual.length];
        for (int cell = 0; cell < USES; cell++) {
            for (int lane = 0; lane < LANES; lane++) {
                ZMatrixRMaj h = matrix(view.channel(), cell, lane);
                ZMatrixRMaj filter = product(loadedInverse(h, TX * view.noiseVariance()[lane]), adjoint(h));
                ZMatrixRMaj rowProducts = product(filter, adjoint(filter));
                for (int t = 0; t < TX; t++) {
                    expected[((spread ? 0 : cell) * STREAMS + t / WIDTH) * LANES + lane] +=
                            (float) rowProducts.getReal(t, t);
                }
            }
        }
        assertThat(actual).containsExactly(expected, within(1e-5f));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void zeroForcingWrittenWithEjmlDecidesAsTheKernelsDo(boolean spread) {
        Link link = link(randomView(spread));
        LabelBatch byEjml = link.newLabels();
        LabelBatch byKernels = link.newLabels();

        new EjmlReceiver(link, (h, y, noise) -> product(loadedInverse(h, 0), product(adjoint(h), y)))
                .detect(link.observation(), byEjml);
        new LinearReceiver(link, Equalizer.Criterion.ZF).detect(link.observation(), byKernels);

        assertThat(byEjml.labels()).isEqualTo(byKernels.labels()).contains(0, 1, 2, 3, 4, 5, 6, 7);
    }
}
