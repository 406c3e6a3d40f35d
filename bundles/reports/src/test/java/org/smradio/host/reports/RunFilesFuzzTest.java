package org.smradio.host.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.fixtures.Damage;
import org.smradio.fixtures.Fuzz;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.reports.overlay.Overlay;
import org.smradio.host.reports.overlay.PlotOptions;
import org.smradio.host.reports.plot.PlotFormat;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunListener;
import org.smradio.host.simulation.RunResult;

/** Damaged experiments, checkpoints and results, with the real plugins behind them. */
class RunFilesFuzzTest {
    private static final Catalog CATALOG = new ClassPathCatalog();
    private static final Path SAMPLES = Path.of("../../launcher/src/test/resources/promises/formats-1");
    private static final PlotOptions DEFAULTS = new PlotOptions(
            Optional.empty(), Optional.empty(), List.of(), Optional.empty(), PlotOptions.Appearance.DEFAULT);

    @TempDir
    private Path dir;

    @Test
    void experiments() throws IOException {
        List<String> shipped =
                texts(Path.of("../../experiments/examples"), Path.of("../../experiments/receivers"), SAMPLES);
        Fuzz.run(
                60,
                random -> Damage.text(Damage.oneOf(shipped, random), random),
                input -> ExperimentReader.read(Files.write(dir.resolve("a.yaml"), input), List.of(), CATALOG));
    }

    @Test
    void links() throws IOException {
        List<String> shipped = texts(Path.of("../../experiments/link"));
        Fuzz.run(
                60,
                random -> Damage.text(Damage.oneOf(shipped, random), random),
                input -> LinkReader.open(Files.write(dir.resolve("a.yaml"), input), List.of())
                        .configure(CATALOG, new LinkReader.Needs(true, true), warning -> {}));
    }

    @ParameterizedTest
    @ValueSource(strings = {"errors/results.json", "papr/results.json", "spectrum/results.json", "errors/results.csv"})
    void resultsForAPlot(String sample) throws IOException {
        String sound = Files.readString(SAMPLES.resolve(sample));
        Path file = dir.resolve(Path.of(sample).getFileName());
        Fuzz.run(15, random -> Damage.text(sound, random), input -> {
            byte[] svg = PlotFormat.SVG.draw(
                    Overlay.of(List.of(Files.write(file, input)), DEFAULTS, note -> {}), warning -> {});
            DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(svg));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"snr_db: 0, channel: awgn, receiver: mmse", "measure: papr", "measure: spectrum"})
    void checkpoints(String keys) throws Exception {
        String text = "{" + keys + ", modulation: qpsk, waveform: {type: ofdm, subcarriers: 12, fft: 16, cp: 4},"
                + " stop: {blocks: 16}}";
        Experiment experiment = ExperimentReader.parse(text, dir.resolve("a.yaml"), List.of(), CATALOG);
        Path first = dir.resolve("first");
        run(experiment, first);
        // Times would make the damage differ from run to run.
        String sound = Files.readString(first.resolve("checkpoint.json"))
                .replaceAll("\"seconds\":[^,]*", "\"seconds\":0.5")
                .replaceAll("\"stage_nanos\":\\{[^}]*}", "\"stage_nanos\":{\"waveform\":1000}");
        Fuzz.run(10, random -> Damage.text(sound, random), input -> {
            Path folder = Files.createTempDirectory(dir, "run");
            Files.write(folder.resolve("checkpoint.json"), input);
            run(experiment, folder);
            assertThat(folder.resolve("results.json")).content().doesNotContain("NaN", "Infinity");
        });
    }

    private static void run(Experiment experiment, Path folder) throws Exception {
        RunListener listener = new RunListener() {
            @Override
            public void note(String text) {}

            @Override
            public void saved(RunResult result) throws IOException {
                ResultFiles.writeTables(result, folder);
            }
        };
        new Run(experiment, 1, Double.POSITIVE_INFINITY, new ClassPathCatalog.Named("engine", "0", "0"), listener)
                .into(folder, ResultFiles.NAMES);
    }

    /** Without their comments, where damage would be wasted. */
    private static List<String> texts(Path... folders) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Path folder : folders) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.filter(path -> path.toString().endsWith(".yaml"))
                        .sorted()
                        .toList()) {
                    texts.add(Files.readString(file).replaceAll("(?m)(^| )#.*", ""));
                }
            }
        }
        return texts;
    }
}
