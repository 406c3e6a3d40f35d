package org.smradio.host.simulation.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.Constellation;
import org.smradio.api.signal.LabelBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.view.CellView;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.RxChain;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.PaprTally;
import org.smradio.host.simulation.fixtures.Links;

class BlockCodesTest {
    private static final int PEAK_BINS_PER_DB = 200;
    private static final String LINK = """
            {snr_db: 6, tx: 2, rx: 1, modulation: qpsk, precoder: stbc, waveform: flat, channel: rayleigh, receiver: zf}
            """;

    /** BER of BPSK with maximum-ratio combining of Rayleigh branches, each at this Eb/N0. */
    private static double combined(int branches, double snr) {
        double p = (1 - Math.sqrt(snr / (1 + snr))) / 2;
        double sum = 0;
        double binomial = 1;
        for (int k = 0; k < branches; k++) {
            sum += binomial * Math.pow(p, branches) * Math.pow(1 - p, k);
            binomial *= (double) (branches + k) / (k + 1);
        }
        return sum;
    }

    private static Point point(String precoder, String waveform, String... overrides) {
        List<String> all = new ArrayList<>(
                List.of("precoder=" + precoder, "tx=" + (precoder.equals("qo-sfbc") ? 4 : 2), "waveform=" + waveform));
        all.addAll(List.of(overrides));
        return Links.point(LINK, all.toArray(String[]::new));
    }

    private static String multicarrier(String type, int subcarriers) {
        return "{type: " + type + ", subcarriers: " + subcarriers + ", fft: 16, cp: 8}";
    }

    @ParameterizedTest
    @CsvSource({
        "stbc, flat, bpsk, 1, zf",
        "stbc, flat, qpsk, 2, ml",
        "stbc, sc-fdma, qpsk, 1, mmse",
        "stbc, ofdm, pi2bpsk, 1, ml",
        "sfbc, ofdm, qpsk, 2, mmse",
        "sfbc, sc-fdma, bpsk, 1, zf"
    })
    void alamoutiEqualsCombiningOfTwiceTheBranchesThreeDecibelsDown(
            String precoder, String waveform, String modulation, int rx, String receiver) {
        ErrorTally tally = Links.simulate(point(
                precoder,
                waveform.equals("flat") ? waveform : multicarrier(waveform, 4),
                "modulation=" + modulation,
                "rx=" + rx,
                "receiver=" + receiver,
                "snr_db=4",
                "stop.blocks=100000"));

        double expected = combined(2 * rx, Math.pow(10, 0.4) / 2 / (modulation.equals("qpsk") ? 2 : 1));
        assertThat(Links.ber(tally)).isCloseTo(expected, within(4 * Links.standardError(tally)));
        assertThat(Links.standardError(tally)).isLessThan(0.03 * expected);
    }

    @ParameterizedTest
    @CsvSource({
        "stbc, ofdm, 3, 16qam, 1",
        "stbc, sc-fdma, 3, 16qam, 2",
        "stbc, sc-fdma, 3, pi2bpsk, 1",
        "stbc, sc-fdma, 2, qpsk, 1",
        "sfbc, ofdm, 2, 16qam, 1",
        "sfbc, sc-fdma, 6, 16qam, 1",
        "sfbc, sc-fdma, 4, qpsk, 1",
        "stbc, ofdm, 3, pi2bpsk, 1",
        "qo-sfbc, ofdm, 4, qpsk, 1",
        "qo-sfbc, ofdm, 8, 16qam, 2",
        "qo-sfbc, sc-fdma, 4, qpsk, 1",
        "qo-sfbc, sc-fdma, 8, 16qam, 1"
    })
    void receiversEqualEjmlAndBruteForceWhenEveryCellHasItsOwnChannel(
            String precoder, String waveform, int subcarriers, String modulation, int rx) {
        for (String receiver : List.of("zf", "mmse", "ml")) {
            int uses = precoder.equals("stbc") ? 2 * subcarriers : subcarriers;
            if (receiver.equals("ml") && modulation.equals("16qam") && uses > 2) {
                continue;
            }
            RxChain chain = Links.rx(point(
                    precoder,
                    multicarrier(waveform, subcarriers),
                    "modulation=" + modulation,
                    "rx=" + rx,
                    "receiver=" + receiver));
            CellView cells = (CellView) chain.modulator().waveform().observation();
            Random random = new Random(1);
            for (float[] part : List.of(
                    cells.channel().re(),
                    cells.channel().im(),
                    cells.received().re(),
                    cells.received().im())) {
                for (int i = 0; i < part.length; i++) {
                    part[i] = (float) (0.7 * random.nextGaussian());
                }
            }
            Arrays.fill(cells.noiseVariance(), 0.3f);
            cells.received().re()[LANES - 1] = Float.NaN;
            LabelBatch decided = chain.link().newLabels();

            chain.receiver().detect(chain.modulator().precoder().observe(cells), decided);

            Constellation constellation = chain.link().alphabet().constellation();
            assertThat(Arrays.stream(decided.labels())).allMatch(label -> label >= 0 && label < constellation.size());
            for (int lane = 0; lane < LANES - 1; lane++) {
                BlockCodeModel model = new BlockCodeModel(precoder, subcarriers, cells, lane, constellation);
                int[] expected =
                        receiver.equals("ml") ? model.search() : model.equalize(receiver.equals("zf") ? 0 : 0.3);
                assertThat(labels(decided, lane))
                        .as("%s, lane %d", receiver, lane)
                        .isEqualTo(expected);
            }
        }
    }

    private static int[] labels(LabelBatch batch, int lane) {
        return IntStream.range(0, batch.uses())
                .map(use -> batch.labels()[batch.offset(use, 0) + lane])
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"stbc, ofdm", "stbc, sc-fdma", "sfbc, ofdm", "sfbc, sc-fdma", "qo-sfbc, ofdm", "qo-sfbc, sc-fdma"})
    void theCellsCarryTheTextbookCodeWithUnitEnergy(String precoder, String waveform) {
        RxChain chain = Links.rx(point(precoder, multicarrier(waveform, 12)));
        CellWaveform tones = (CellWaveform) chain.modulator().waveform();
        LabelBatch labels = chain.link().newLabels();
        SplittableRandom random = new SplittableRandom(2);
        Arrays.setAll(labels.labels(), i -> random.nextInt(4));
        ComplexBatch vectors =
                new ComplexBatch(labels.uses(), chain.link().antennas().tx());

        chain.modulator().precoder().map(labels, vectors);

        ComplexBatch cells = tones.toCells(vectors);
        for (int lane = 0; lane < LANES; lane++) {
            BlockCodeModel model = new BlockCodeModel(
                    precoder,
                    12,
                    tones.observation(),
                    lane,
                    chain.link().alphabet().constellation());
            Complex[][] expected = model.sent(model.points(labels(labels, lane)));
            double energy = 0;
            for (int cell = 0; cell < cells.count(); cell++) {
                for (int antenna = 0; antenna < cells.rows(); antenna++) {
                    int at = cells.offset(cell, antenna) + lane;
                    Complex sent = new Complex(cells.re()[at], cells.im()[at]);
                    assertThat(sent.minus(expected[cell][antenna]).power()).isLessThan(1e-10);
                    energy += sent.power();
                }
            }
            assertThat(energy / cells.count()).isCloseTo(1, within(1e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 33, 20_001})
    void eachSymbolOfAPairIsABlockOnAnyNumberOfThreads(int blocks) {
        Point point = point("stbc", multicarrier("sc-fdma", 6), "stop.blocks=" + blocks);

        ErrorTally tally = (ErrorTally) Links.simulate(point, 1);

        assertThat(tally.blocks()).isEqualTo(blocks);
        assertThat(tally.bits()).isEqualTo(12L * blocks);
        assertThat(tally.draws()).isEqualTo((blocks + 1) / 2);
        assertThat(Links.simulate(point, 3)).isEqualTo(tally);
    }

    @Test
    void stbcKeepsThePaprOfScFdmaSymbolBySymbolAndSfbcRaisesIt() {
        String link = """
                {measure: papr, stop: {blocks: 20001}, modulation: qpsk, tx: 2,
                 waveform: {type: sc-fdma, subcarriers: 12, fft: 64}}
                """;
        Point pair = Links.point(link, "precoder=stbc");
        PaprTally stbc = (PaprTally) Links.simulate(pair, 1);
        PaprTally plain = (PaprTally) Links.simulate(Links.point(link, "precoder=vblast"), 1);
        PaprTally sfbc = (PaprTally) Links.simulate(Links.point(link, "precoder=sfbc"), 1);

        assertThat(stbc.blocks()).isEqualTo(20_001);
        assertThat(Links.simulate(pair, 3)).isEqualTo(stbc);
        // One value for each pair would be the larger of two, and so higher.
        assertThat(meanPeakDb(stbc)).isCloseTo(meanPeakDb(plain), within(0.04));
        assertThat(meanPeakDb(sfbc)).isGreaterThan(meanPeakDb(plain) + 0.3);
    }

    private static double meanPeakDb(PaprTally tally) {
        return tally.peaks().entrySet().stream()
                        .mapToDouble(bin -> (double) bin.getKey() * bin.getValue())
                        .sum()
                / tally.blocks()
                / PEAK_BINS_PER_DB;
    }

    @Test
    void linksThatDoNotFitAreRefusedWithSizesThatDo() {
        assertThatThrownBy(() -> point("sfbc", multicarrier("ofdm", 7))).hasMessageContaining("6 or 8, or use stbc");
        assertThatThrownBy(() -> point("qo-sfbc", "flat")).hasMessageContaining("multiple of 4");
        assertThatThrownBy(() -> Links.point(LINK, "tx=4")).hasMessageContaining("Set tx to 2, or use qo-sfbc");
        assertThatThrownBy(() -> point("stbc", multicarrier("sc-fdma", 7), "receiver=ml"))
                .hasMessageContaining("at most 6 subcarriers");
    }
}
