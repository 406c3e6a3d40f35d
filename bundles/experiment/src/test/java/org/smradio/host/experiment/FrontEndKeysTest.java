package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Antennas;
import org.smradio.host.phy.config.FrontEndKeys;

class FrontEndKeysTest {
    private static Support judge(Settings frontEnd) {
        return FrontEndKeys.judge(frontEnd, new Antennas(2, 4), 1e7);
    }

    private static <T> void assertJudged(Param<T> key, T value, Support.Verdict verdict, String... words) {
        Support support = judge(Settings.NONE.with(key, value));
        assertThat(support.verdict()).isEqualTo(verdict);
        assertThat(support.key()).isEqualTo(key.name());
        assertThat(support.reason() + " " + support.fix()).contains(words);
    }

    @Test
    void everyKeyIsOptionalAndExplained() {
        assertThat(FrontEndKeys.ALL)
                .noneMatch(Param::required)
                .allMatch(key -> key.help().endsWith("."));
        assertThat(judge(Settings.NONE)).isEqualTo(Support.yes());
    }

    @Test
    void aListNeedsOneValueForEachAntenna() {
        assertThat(judge(Settings.NONE.with(FrontEndKeys.TX_GAINS_DB, List.of(0.0, 1.0))))
                .isEqualTo(Support.yes());
        assertJudged(FrontEndKeys.RX_NOISE_DB, List.of(0.0, 1.0), Support.Verdict.IMPOSSIBLE, "2 values", "rx is 4");
        assertJudged(FrontEndKeys.TX_SKEWS_SAMPLES, List.of(0.5), Support.Verdict.IMPOSSIBLE, "1 value ", "tx is 2");
    }

    @Test
    void whatTheRateCannotHoldIsRefused() {
        assertJudged(FrontEndKeys.CFO_HZ, -6e6, Support.Verdict.IMPOSSIBLE, "±5000000");
        assertJudged(FrontEndKeys.SWITCH_SETTLING_NS, 2e6, Support.Verdict.IMPOSSIBLE, "1000000 or less");
        assertJudged(FrontEndKeys.DROP_SAMPLES, 1_000_000, Support.Verdict.IMPOSSIBLE, "leaves none");
    }

    @Test
    void aDetailOfAFaultThatIsOffIsDoubtful() {
        assertJudged(FrontEndKeys.PA_SMOOTHNESS, 3.0, Support.Verdict.DOUBTFUL, "without pa_backoff_db");
        assertJudged(FrontEndKeys.DROP_EVERY_SAMPLES, 500, Support.Verdict.DOUBTFUL, "without drop_samples");
    }
}
