package org.smradio.plugins.lpsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.view.CellView;
import org.smradio.api.view.CirculantView;
import org.smradio.dsp.Rows;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.fixtures.DenseBlock;
import org.smradio.host.simulation.fixtures.Links;

/** The batched receivers against slow, literal ones in EJML, on noisy blocks where they often overrule MMSE. */
class ReceiverOracleTest {
    private static final int BATCHES = 3 * Links.EFFORT;

    private static void assertDecidesAs(String link, String receiver, Function<DenseBlock, int[]> oracle) {
        Point point =
                Links.point("{snr_db: 3, channel: {type: rayleigh, taps: 30}, " + link + "}", "receiver=" + receiver);
        RxChain chain = Links.rx(point);
        LinkSimulator simulator = new LinkSimulator(Links.errors(point), true);
        LabelBatch decided = chain.link().newLabels();
        int overruled = 0;
        for (int batch = 0; batch < BATCHES; batch++) {
            CellView view = (CellView) simulator.observe((long) batch * LANES, Links.noiseVariance(point));
            chain.receiver().detect(view, decided);
            for (int lane = 0; lane < LANES; lane++) {
                DenseBlock block = new DenseBlock(chain.link(), view, lane);
                int own = lane;
                int[] actual = IntStream.range(0, block.slots)
                        .map(slot -> decided.labels()[slot * LANES + own])
                        .toArray();
                assertThat(actual).as("block %d", batch * LANES + lane).isEqualTo(oracle.apply(block));
                overruled += Arrays.equals(actual, block.slice(mmse(block))) ? 0 : 1;
            }
        }
        assertThat(overruled).as("blocks that tell it from mmse").isGreaterThan(2);
    }

    private static ZMatrixRMaj mmse(DenseBlock block) {
        return block.estimate(block.h, block.y, block.alphabet.antennas() * block.noise);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tx: 4, rx: 2, modulation: 16qam, precoder: sm, waveform: flat",
                "tx: 3, rx: 2, modulation: 8psk, precoder: vblast, waveform: flat",
                "tx: 4, rx: 3, modulation: pi2bpsk, precoder: {type: glpsm, streams: 2}, waveform: {type: ofdm, subcarriers: 2}",
                "tx: 2, rx: 1, modulation: qpsk, precoder: lpsm, waveform: {type: sc-fdma, subcarriers: 3, fft: 32, cp: 30}",
                "tx: 2, rx: 2, modulation: pi2bpsk, precoder: vblast, waveform: {type: sc-fdma, subcarriers: 4, fft: 32, cp: 30}",
                "tx: 2, rx: 2, modulation: 8qam, precoder: {type: glpsm, spatial_bits: 2}, waveform: {type: sc-fdma, subcarriers: 2}"
            })
    void mlEqualsBruteForce(String link) {
        assertDecidesAs(
                link.replace("waveform: flat", "waveform: {type: ofdm, subcarriers: 1}"), "ml", DenseBlock::bruteForce);
    }

    /** All sequences of spatial vectors that differ from the labels' own in at most {@code errors} slots. */
    private static Stream<int[]> spatialSequences(DenseBlock block, int[] labels, int errors) {
        int bits = block.alphabet.spatialBits();
        return IntStream.range(0, 1 << (bits * block.slots))
                .mapToObj(all -> IntStream.range(0, block.slots)
                        .map(slot -> (all >> (slot * bits)) % (1 << bits))
                        .toArray())
                .filter(vectors -> IntStream.range(0, block.slots)
                                .filter(slot -> vectors[slot] != labels[slot] / block.points())
                                .count()
                        <= errors);
    }

    static Stream<Arguments> spreadLinks() {
        String spread = "waveform: {type: sc-fdma, subcarriers: %d, fft: 32, cp: 30}, ";
        return Stream.of(
                Arguments.of(spread.formatted(6) + "tx: 2, rx: 2, modulation: 16qam, precoder: lpsm", 1),
                Arguments.of(spread.formatted(4) + "tx: 4, rx: 4, modulation: qpsk, precoder: lpsm", 2),
                Arguments.of(
                        spread.formatted(3) + "tx: 4, rx: 4, modulation: pi2bpsk, precoder: {type: glpsm, streams: 2}",
                        3));
    }

    @ParameterizedTest
    @MethodSource("spreadLinks")
    void immseEqualsThePapersSearchOverWholeBlocks(String link, int errors) {
        assertDecidesAs(link, "{type: immse, errors: %d}".formatted(errors), block -> {
            ZMatrixRMaj z = mmse(block);
            return block.nearest(spatialSequences(block, block.slice(z), errors)
                    .map(vectors -> IntStream.range(0, block.slots)
                            .map(slot -> block.slice(
                                    z, slot, vectors[slot] * block.points(), (vectors[slot] + 1) * block.points()))
                            .toArray()));
        });
    }

    @ParameterizedTest
    @MethodSource("spreadLinks")
    void nearMlEqualsThePapersEqualiserForEachCandidate(String link, int errors) {
        for (boolean zf : List.of(false, true)) {
            assertDecidesAs(
                    link, "{type: near-ml, errors: %d, equalizer: %s}".formatted(errors, zf ? "zf" : "mmse"), block -> {
                        int[] linear = block.slice(zf ? block.estimate(block.h, block.y, 0) : mmse(block));
                        return block.nearest(Stream.concat(
                                Stream.of(linear),
                                spatialSequences(block, linear, errors)
                                        .map(vectors -> equalisePoints(block, vectors, zf ? 0 : block.noise))));
                    });
        }
    }

    /** (43) to (47). */
    private static int[] equalisePoints(DenseBlock block, int[] vectors, double loading) {
        int width = block.alphabet.width();
        ZMatrixRMaj spatial = new ZMatrixRMaj(block.h.numCols, block.slots);
        for (int i = 0; i < spatial.numRows; i++) {
            Complex weight = block.alphabet.spatial().get(vectors[i / width], i % width);
            spatial.set(i, i / width, weight.re(), weight.im());
        }
        ZMatrixRMaj s = DenseBlock.times(DenseBlock.filter(DenseBlock.times(block.h, spatial), loading), block.y);
        return IntStream.range(0, block.slots)
                .map(slot -> vectors[slot] * block.points()
                        + IntStream.range(0, block.points())
                                .boxed()
                                .min(Comparator.comparingDouble(point -> block.point(slot, point)
                                        .minus(new Complex(s.getReal(slot, 0), s.getImag(slot, 0)))
                                        .power()))
                                .orElseThrow())
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"ofdm, 3, 1", "sc-fdma, 3, 3"})
    void mmseOsicCancelsTheStreamWithTheWeakestFilterFirst(String waveform, int uses, int usesPerOrder) {
        String link =
                "tx: 6, rx: 6, modulation: 8qam, precoder: {type: glpsm, streams: 3}, waveform: {type: %s, subcarriers: %d, fft: 32, cp: 30}";
        assertDecidesAs(link.formatted(waveform, uses), "mmse-osic", block -> {
            int[] labels = new int[block.slots];
            Arrays.fill(labels, -1);
            for (int round = 0; round < 3; round++) {
                cancelOne(block, labels, usesPerOrder);
            }
            return labels;
        });
    }

    private static void cancelOne(DenseBlock block, int[] labels, int usesPerOrder) {
        int streams = block.alphabet.streams();
        int width = block.alphabet.width();
        double loading = block.alphabet.antennas() * block.noise;
        ZMatrixRMaj open = block.h.copy();
        for (int i = 0; i < open.numRows * open.numCols; i++) {
            if (labels[i % open.numCols / width] >= 0) {
                open.set(i / open.numCols, i % open.numCols, 0, 0);
            }
        }
        ZMatrixRMaj filter = DenseBlock.filter(open, loading);
        ZMatrixRMaj rowProducts = DenseBlock.times(filter, CommonOps_ZDRM.transposeConjugate(filter, null));
        ZMatrixRMaj z = block.estimate(open, block.residual(labels), loading);
        for (int first = 0; first < block.slots; first += usesPerOrder * streams) {
            double[] energies = new double[streams];
            for (int i = first * width; i < (first + usesPerOrder * streams) * width; i++) {
                energies[i / width % streams] +=
                        labels[i / width] < 0 ? rowProducts.getReal(i, i) : Double.POSITIVE_INFINITY;
            }
            int strongest = IntStream.range(0, streams)
                    .boxed()
                    .min(Comparator.comparingDouble(s -> energies[s]))
                    .orElseThrow();
            for (int slot = first + strongest; slot < first + usesPerOrder * streams; slot += streams) {
                labels[slot] = block.slice(z, slot, 0, 1 << block.alphabet.bitsPerStream());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"zf", "mmse", "ml", "immse"})
    void lpsmDecidesExactlyAsSmDoesOnTheRotatedChannel(String receiver) {
        String link =
                "{snr_db: 8, tx: 4, rx: 4, modulation: 8qam, waveform: {type: sc-fdma, subcarriers: 3}, channel: etu, receiver: %s}"
                        .formatted(receiver);
        Point lpsmPoint = Links.point(link, "precoder=lpsm");
        RxChain lpsm = Links.rx(lpsmPoint);
        RxChain sm = Links.rx(Links.point(link, "precoder=sm"));
        CellView view =
                (CellView) new LinkSimulator(Links.errors(lpsmPoint), true).observe(0, Links.noiseVariance(lpsmPoint));
        CirculantView rotated = new CirculantView(view.channel().newLike(), view.noiseVariance());
        Rows.project(lpsm.link().alphabet().spatial(), view.channel(), rotated.channel());
        rotated.received().copyFrom(view.received());
        LabelBatch byLpsm = lpsm.link().newLabels();
        LabelBatch bySm = sm.link().newLabels();

        lpsm.receiver().detect(view, byLpsm);
        sm.receiver().detect(rotated, bySm);

        assertThat(bySm.labels()).isEqualTo(byLpsm.labels());
        assertThat(Arrays.stream(bySm.labels()).distinct().count()).isGreaterThan(16);
    }
}
