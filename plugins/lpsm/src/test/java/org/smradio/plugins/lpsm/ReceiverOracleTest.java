package org.smradio.plugins.lpsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smradio.host.simulation.fixtures.DecisionOracle.assertDecidesAs;
import static org.smradio.host.simulation.fixtures.DecisionOracle.mmse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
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
