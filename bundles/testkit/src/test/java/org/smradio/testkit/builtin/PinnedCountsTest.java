package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.smradio.host.experiment.Curve;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;

/**
 * A change that should keep the results does keep them. Other tests show that the counts are right. A change that is meant
 * to move one writes its line of counts.csv anew, from the results.csv of links.yaml.
 */
class PinnedCountsTest {
    private static final Path FOLDER = Path.of("src/test/resources/pinned");

    /** Processors round differently, so a near tie may fall the other way. */
    private static final double ROUNDING = 0.002;

    @TestFactory
    Stream<DynamicTest> everySchemeAndReceiverCountsWhatItDid() throws IOException {
        List<Curve> curves = Links.read(FOLDER.resolve("links.yaml")).curves();
        List<Map<String, String>> pinned = Links.csv(FOLDER.resolve("counts.csv"));
        assertThat(curves.stream().map(Curve::name))
                .isEqualTo(pinned.stream().map(row -> row.get("curve")).toList());

        return IntStream.range(0, curves.size())
                .mapToObj(i -> DynamicTest.dynamicTest(curves.get(i).name(), () -> {
                    ErrorTally tally =
                            (ErrorTally) Links.simulate(curves.get(i).points().get(0), 1);
                    assertNear(tally.bitErrors(), pinned.get(i).get("bit_errors"));
                    assertNear(tally.symbolErrors(), pinned.get(i).get("symbol_errors"));
                }));
    }

    private static void assertNear(long counted, String pinned) {
        long expected = Long.parseLong(pinned);
        assertThat(counted).isCloseTo(expected, within((long) Math.ceil(ROUNDING * expected)));
    }
}
