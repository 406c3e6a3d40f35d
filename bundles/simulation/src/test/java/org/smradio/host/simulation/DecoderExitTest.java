package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;
import org.smradio.host.simulation.store.PointKey;

class DecoderExitTest {
    private static final String LINK =
            "{measure: exit, snr_db: 0, modulation: bpsk, waveform: flat, channel: awgn, receiver: ml}";

    private static Point decoder(String... overrides) {
        return Links.read(LINK, overrides).curves().get(1).points().get(0);
    }

    private static List<ExitCurve.Level> levels(String... overrides) {
        return ((ExitCurve) Links.simulate(decoder(overrides), 1).outcome()).levels();
    }

    /** Brännström, Rasmussen and Grant's closed form, which is good to about 1e-3. */
    private static double j(double sigma) {
        return Math.pow(1 - Math.pow(2, -0.3073 * Math.pow(sigma, 2 * 0.8935)), 1.1064);
    }

    private static double inverseOfJ(double information) {
        return Math.pow(-Math.log(1 - Math.pow(information, 1 / 1.1064)) / Math.log(2) / 0.3073, 1 / (2 * 0.8935));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sum-product", "min-sum"})
    void aRepetitionCodeFollowsTheJFunction(String algorithm, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("h.alist"), "3 2\n2 2\n1 2 1\n2 2\n1\n1 2\n2\n1 2\n2 3\n");
        for (ExitCurve.Level level : levels(
                "code={type: ldpc, iterations: 2, decoder: %s, file: '%s'}".formatted(algorithm, file),
                "measure={type: exit, steps: 4, codewords: 30000}")) {
            double width = level.extrinsic().high() - level.extrinsic().low();
            assertThat(width).isLessThan(0.015);
            assertThat(level.extrinsic().value())
                    .isCloseTo(j(Math.sqrt(2) * inverseOfJ(level.prior())), within(width + 1e-3));
        }
    }

    /** The area theorem of Ashikhmin, Kramer and ten Brink, which holds for MAP decoding. */
    @ParameterizedTest
    @CsvSource({"1/2,94,200", "3/4,144,200"})
    void underErasuresTheAreaUnderBcjrIsOneLessTheRate(String rate, int k, int n) {
        List<ExitCurve.Level> levels = levels(
                "code={type: conv, rate: %s, k: %d}".formatted(rate, k),
                "measure={type: exit, priors: erasure, steps: 20, codewords: 160}");
        double area =
                (levels.stream().mapToDouble(level -> level.extrinsic().value()).sum() - 0.5) / 20;
        // The share of erased bits in 32,000 has a standard error of 0.003.
        assertThat(area).isCloseTo(1 - (double) k / n, within(0.01));
    }

    @Test
    void theSumsDoNotDependOnTheSplit() {
        Point point = decoder("code={type: ldpc, k: 100}", "measure={type: exit, steps: 4, codewords: 40}");
        Simulator simulator = Simulator.of(point.measurement());
        Tally first =
                simulator.run(new Task(0, 7, Long.MAX_VALUE, 0), () -> false).tally();
        Tally rest =
                simulator.run(new Task(7, 33, Long.MAX_VALUE, 0), () -> false).tally();
        assertThat(Links.simulate(point, 2)).isEqualTo(first.plus(rest));
    }

    @Test
    void aChartHasEachDetectorAtEachSnrAndEachDecoderOnce() {
        assertThat(Links.read(
                                LINK,
                                "snr_db=[0, 2]",
                                "code=conv",
                                "sweep={code.rate: [1/2, 3/4]}",
                                "code.k=60",
                                "turbo=4")
                        .curves())
                .extracting(Curve::name)
                .containsExactly(
                        "rate=1/2, snr_db=0",
                        "rate=1/2, snr_db=2",
                        "rate=3/4, snr_db=0",
                        "rate=3/4, snr_db=2",
                        "conv decoder, rate=1/2",
                        "conv decoder, rate=3/4");
        assertThat(Links.read(LINK, "receiver=[ml, mmse]", "code=ldpc").curves())
                .extracting(Curve::name)
                .containsExactly("ml", "mmse", "ldpc decoder");
    }

    /** It has no parameter, and takes its length from the link. */
    private record OneSymbolCode(CodePlugin conv) implements CodePlugin {
        @Override
        public Description describe() {
            return Description.of("one-symbol", "A convolutional code that fills one symbol.");
        }

        @Override
        public Code create(CodeContext context, Settings settings) {
            return conv.create(
                    context,
                    new Settings(Map.of(
                            "k", new Value.Whole(context.bitsPerLane() / 2 - 6),
                            "rate", new Value.Fraction(1, 2),
                            "tail", new Value.Flag(true))));
        }
    }

    @Test
    void aCodeThatFollowsTheSchemeHasACurveAndAStoredPointForEachLength() {
        CodePlugin conv = ((Measurement.DecoderExit) decoder("code=conv").measurement())
                .code()
                .plugin();
        List<String> overrides =
                List.of("code=one-symbol", "waveform={type: ofdm, subcarriers: 36}", "sweep.modulation=bpsk,qpsk");

        List<Curve> curves = ExperimentReader.parse(
                        LINK, Path.of("link"), overrides, new ClassPathCatalog().with(new OneSymbolCode(conv)))
                .curves();

        assertThat(curves).hasSize(4);
        assertThat(curves.subList(2, 4))
                .extracting(curve -> PointKey.of(curve.points().get(0), new ClassPathCatalog.Named("engine", "")))
                .doesNotHaveDuplicates();
    }
}
