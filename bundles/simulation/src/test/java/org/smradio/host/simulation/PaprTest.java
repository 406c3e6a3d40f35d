package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.smradio.host.simulation.engine.Tally;
import org.smradio.host.simulation.fixtures.Links;

public class PaprTest {
    public static double paprDb(Tally tally, double ccdf) {
        return ((PaprCcdf) tally.outcome())
                .levels().stream()
                        .filter(level -> level.ccdf() == ccdf)
                        .findFirst()
                        .orElseThrow()
                        .paprDb();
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
