package org.smradio.host.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodesAndEstimatorsTest extends ReaderFixture {
    @ParameterizedTest
    @CsvSource({
        "2/3, 2/3",
        "4 / 6, 2/3",
        "0.75, 3/4",
        ".5, 1/2",
        "0.667, 2/3",
        "0.666, 2/3",
        "0.8333, 5/6",
        "0.67, 67/100",
        "0.125, 1/8",
        "0.4785, 957/2000",
        "1, 1/1"
    })
    void aRateIsAnExactFraction(String typed, String meant) {
        assertThat(errors(LINK, "code=conv", "code.rate=" + typed)
                        .link()
                        .code()
                        .settings()
                        .get(FakeLinkPlugins.RATE)
                        .text())
                .isEqualTo(meant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0",
                "0/1",
                "1/0",
                "-1/2",
                "half",
                "1/2/3",
                "3/2",
                "1/20",
                "'0,5'",
                "0.123456789",
                "[1/2]",
                "9999999999/2"
            })
    void anyOtherRateIsRefused(String typed) {
        assertThat(refusal(link("code: {type: conv, rate: " + typed + "}")))
                .startsWith("uplink.yaml:9: rate")
                .contains("a fraction such as 1/2");
    }

    @Test
    void ebn0IncludesTheRate() {
        Snr snr = point(link("code: conv"), "ebn0_db=2").snr().orElseThrow();

        assertThat(snr.snrDb()).isCloseTo(2 + 10 * Math.log10(1.5), within(1e-12));
    }

    @Test
    void theyDifferBetweenCurvesAndAreSwept() {
        assertThat(names(LINK + "curves: [{code: none}, {code: conv, estimator: ls}]"))
                .containsExactly("code=none, perfect", "conv, ls");
        assertThat(names(link("sweep: {estimator: [perfect, ls]}"))).containsExactly("perfect", "ls");
        assertThat(names(link("code: conv", "sweep: {code.rate: [1/2, 0.75]}")))
                .containsExactly("rate=1/2", "rate=3/4");
        assertThat(refusal(link("sweep: {radio.frequency_hz: [1, 2]}"))).contains("radio cannot be swept");
    }

    @Test
    void paprDependsOnNeither() {
        assertThat(read(link("measure: papr", "code: conv", "estimator: ls"))).isEqualTo(read(link("measure: papr")));
    }
}
