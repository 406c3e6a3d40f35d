package org.smradio.launcher.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Stop;
import org.smradio.host.simulation.engine.ErrorTally;

/** Every curve in {@code reference/curves}; {@code -Dsmradio.curves=PREFIX} picks some. */
class ReferenceCurvesTest {
    @TestFactory
    Stream<DynamicTest> everyPointOfTheIndependentModelIsMet() throws IOException {
        String prefix = System.getProperty("smradio.curves", "");
        try (Stream<Path> files = Files.list(Links.REFERENCE.resolve("curves"))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith(prefix) && name.endsWith(".yaml"))
                    .sorted()
                    .map(name -> DynamicTest.dynamicTest(name, () -> check(name.replace(".yaml", ""))))
                    .toList()
                    .stream();
        }
    }

    private static void check(String name) throws IOException {
        Experiment experiment = Links.read(Links.REFERENCE.resolve("curves/" + name + ".yaml"));
        List<String> missed = new ArrayList<>();
        double worst = 0;
        List<Map<String, String>> rows = Links.csv(Links.REFERENCE.resolve("curves/" + name + ".csv"));
        for (Map<String, String> row : rows) {
            ErrorTally tally = simulate(experiment, row);
            double expected = Double.parseDouble(row.get("ber"));
            double error = Math.hypot(Links.standardError(tally), Double.parseDouble(row.get("ber_stderr")));
            double difference = Math.abs(Links.ber(tally) - expected);
            worst = Math.max(worst, difference / error);
            assertThat(tally.bits() / tally.blocks())
                    .isEqualTo(Long.parseLong(row.get("bits")) / Long.parseLong(row.get("blocks")));
            if (difference > 4 * error + 0.02 * expected) {
                missed.add("%s at %s dB: %s, not %s"
                        .formatted(row.get("curve"), row.get("snr_db"), Links.ber(tally), expected));
            }
        }
        System.out.printf("%s: %d points, the furthest %.1f standard errors away%n", name, rows.size(), worst);
        assertThat(missed).isEmpty();
    }

    /** Runs the point of a row. */
    static ErrorTally simulate(Experiment experiment, Map<String, String> row) {
        Point point = experiment.curves().stream()
                .filter(curve -> curve.name().equals(row.get("curve")))
                .flatMap(curve -> curve.points().stream())
                .filter(each -> each.snr().orElseThrow().snrDb() == Double.parseDouble(row.get("snr_db")))
                .findFirst()
                .orElseThrow();
        // At most the model's own length, so that no point costs much; at full effort, several times that.
        long blocks = Long.parseLong(row.get("blocks")) * Math.min(Links.EFFORT, 4);
        Stop stop =
                new Stop(OptionalLong.of(1000L * Links.EFFORT), blocks, OptionalDouble.empty(), OptionalDouble.empty());
        return Links.simulate(new Point(point.measurement(), point.snr(), point.swept(), stop, point.place()));
    }
}
