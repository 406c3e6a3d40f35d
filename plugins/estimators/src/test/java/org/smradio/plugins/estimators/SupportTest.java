package org.smradio.plugins.estimators;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.EstimatorContext;

class SupportTest {
    private static Support check(EstimatorContext context) {
        return new SmoothedPlugin().supports(context, Settings.NONE);
    }

    @Test
    void perfectIsForSimulationsOnly() {
        EstimatorContext live = Bench.tones(12, 1, 1);
        EstimatorContext simulated =
                new EstimatorContext(live.antennas(), live.numerology(), live.probes(), live.training(), true);
        PerfectPlugin perfect = new PerfectPlugin();
        assertThat(perfect.supports(live, Settings.NONE).verdict()).isEqualTo(Support.Verdict.IMPOSSIBLE);
        assertThat(perfect.supports(simulated, Settings.NONE)).isEqualTo(Support.yes());
        assertThat(perfect.create(simulated, Settings.NONE).knowsTheChannel()).isTrue();
        assertThat(new LsPlugin().create(simulated, Settings.NONE).knowsTheChannel())
                .isFalse();
    }

    @Test
    void theNoiseNeedsSpareTonesOrASecondLook() {
        assertThat(check(Bench.tones(3, 1, 1)).reason())
                .isEqualTo(
                        "cannot separate noise from multipath: the training has 3 tones for 5469 ns of delay, each measured once");
        assertThat(check(Bench.taps(8, 8, 8, 1)).verdict()).isEqualTo(Support.Verdict.IMPOSSIBLE);
        assertThat(List.of(Bench.tones(3, 1, 2), Bench.tones(12, 1, 1), Bench.taps(8, 8, 8, 2)))
                .allMatch(context -> check(context).equals(Support.yes()));
    }

    @Test
    void tonesTooFarApartForTheWindowAreDoubtful() {
        assertThat(check(Bench.tones(300, 13, 2)).verdict()).isEqualTo(Support.Verdict.DOUBTFUL);
        assertThat(check(Bench.tones(300, 11, 2))).isEqualTo(Support.yes());
        assertThat(check(Bench.taps(9, 8, 8, 2)).verdict()).isEqualTo(Support.Verdict.DOUBTFUL);
    }

    @Test
    void onlyADftSeparatesVeryManyTaps() {
        assertThat(check(Bench.taps(600, 2400, 2400, 1))).isEqualTo(Support.yes());
        assertThat(check(Bench.taps(600, 2400, 2000, 1)).reason()).contains("602 taps", "520");
    }
}
