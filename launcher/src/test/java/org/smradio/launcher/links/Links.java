package org.smradio.launcher.links;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.RxChain;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.engine.Footprint;
import org.smradio.host.simulation.engine.LinkSimulator;
import org.smradio.host.simulation.engine.LocalExecutor;
import org.smradio.host.simulation.engine.PointRunner;
import org.smradio.host.simulation.engine.StopRule;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.engine.Work;

/** Reads and simulates experiments in this process, with the real plugins and the real engine. */
final class Links {
    static final Catalog CATALOG = new ClassPathCatalog();
    static final Path REFERENCE = Path.of("src/test/resources/reference");

    /** The full-size checks multiply the length of the statistical tests by this. */
    static final int EFFORT = Integer.getInteger("smradio.effort", 1);

    static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private Links() {}

    static Experiment read(String yaml, String... overrides) {
        try {
            Path file = Files.writeString(Files.createTempFile("link", ".yaml"), yaml);
            try {
                return read(file, overrides);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Experiment read(Path file, String... overrides) {
        return ExperimentReader.read(file, List.of(overrides), CATALOG);
    }

    /** The first point of the first curve. */
    static Point point(String yaml, String... overrides) {
        return read(yaml, overrides).curves().get(0).points().get(0);
    }

    static Measurement.Errors errors(Point point) {
        return (Measurement.Errors) point.measurement();
    }

    /** The receiving side of a point's link, with its own instance of every stage. */
    static RxChain rx(Point point) {
        return new LinkSimulator(errors(point), true).rx();
    }

    static float noiseVariance(Point point) {
        return (float) Math.pow(10, -point.snr().orElseThrow().snrDb() / 10);
    }

    /** Runs a point to its own stop. */
    static Tally simulate(Point point, int threads) {
        try (LocalExecutor executor = new LocalExecutor(point.measurement(), threads, NO_LIMIT)) {
            Footprint footprint = Footprint.of(point.measurement(), NO_LIMIT);
            StopRule rule = new StopRule(point.stop(), footprint.cycle());
            return new PointRunner(executor, rule, footprint.blocksPerBatch(), point.snr())
                    .run(Work.none(point.measurement()), soFar -> true)
                    .tally();
        } catch (IOException | ExecutionException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static ErrorTally simulate(Point point) {
        return (ErrorTally) simulate(point, Runtime.getRuntime().availableProcessors());
    }

    static ErrorTally simulate(String yaml, String... overrides) {
        return simulate(point(yaml, overrides));
    }

    static double ber(ErrorTally tally) {
        return (double) tally.bitErrors() / tally.bits();
    }

    /** Of the BER, over independent draws. */
    static double standardError(ErrorTally tally) {
        double errors = tally.bitErrors();
        return Math.sqrt(tally.squaredBitErrors() - errors * errors / tally.draws()) / tally.bits();
    }

    /** The rows of a CSV file by column name. No field holds a quote or a line break. */
    static List<Map<String, String>> csv(Path file) throws IOException {
        List<String[]> lines = Files.readAllLines(file).stream()
                .map(line -> line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                .toList();
        String[] names = lines.get(0);
        return lines.stream()
                .skip(1)
                .map(fields -> IntStream.range(0, names.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> names[i], i -> fields[i].replace("\"", ""))))
                .toList();
    }
}
