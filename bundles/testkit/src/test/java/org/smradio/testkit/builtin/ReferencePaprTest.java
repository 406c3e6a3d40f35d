package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.host.simulation.PaprTest.paprDb;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.fixtures.Links;

class ReferencePaprTest {
    @Test
    void theReferenceValuesAreMet() throws IOException {
        Map<String, Tally> byLink = new HashMap<>();
        for (Map<String, String> row : Links.csv(Links.REFERENCE.resolve("papr.csv"))) {
            String link = """
                    {tx: %s, modulation: %s, precoder: %s, waveform: {type: %s, subcarriers: %s},
                     measure: {type: papr, antenna: %s, oversampling: %s}}
                    """.formatted(Stream.of(
                            "tx", "modulation", "precoder", "waveform", "subcarriers", "antenna", "oversampling")
                    .map(row::get)
                    .toArray());
            Tally tally = byLink.computeIfAbsent(
                    link,
                    key -> Links.simulate(Links.point(link, "stop.blocks=" + 100_000 * Math.min(Links.EFFORT, 10)), 2));

            assertThat(paprDb(tally, Double.parseDouble(row.get("ccdf"))))
                    .as(row.toString())
                    .isCloseTo(Double.parseDouble(row.get("papr_db")), within(0.15));
        }
    }
}
