package org.smradio.testkit.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.fixtures.Links;

class PaprTest {
    private static double paprDb(Tally tally, double ccdf) {
        return ((PaprCcdf) tally.outcome())
                .levels().stream()
                        .filter(level -> level.ccdf() == ccdf)
                        .findFirst()
                        .orElseThrow()
                        .paprDb();
    }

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

    @Test
    void oversamplingEqualsALargerTransform() {
        String link =
                "{modulation: qpsk, waveform: {type: ofdm, subcarriers: 15, fft: 16}, stop: {blocks: 5000}, measure: papr}";

        Tally oversampled = Links.simulate(Links.point(link, "measure.oversampling=4"), 1);

        assertThat(paprDb(oversampled, 0.1))
                .isCloseTo(paprDb(Links.simulate(Links.point(link, "waveform.fft=64"), 1), 0.1), within(0.011));
        assertThat(paprDb(oversampled, 0.1)).isGreaterThan(paprDb(Links.simulate(Links.point(link), 1), 0.1) + 0.3);
    }

    @Test
    void anAntennaThatSendsAQuarterOfTheTimePeaksSixDecibelsAboveItsMean() {
        Tally tally = Links.simulate(
                Links.point("{tx: 4, modulation: qpsk, precoder: sm, waveform: flat, measure: papr}"), 1);

        assertThat(paprDb(tally, 0.2)).isCloseTo(6.02, within(0.06));
        assertThat(((PaprCcdf) tally.outcome()).levels()).allMatch(level -> level.ccdf() < 0.25);
    }
}
