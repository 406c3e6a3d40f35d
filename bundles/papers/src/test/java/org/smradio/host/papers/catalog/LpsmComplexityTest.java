package org.smradio.host.papers.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the paper's own polynomials in M, with Nt = 4, Nr = 8 and L = T = 2 put in. */
class LpsmComplexityTest {
    @ParameterizedTest
    @ValueSource(doubles = {2, 24, 96})
    void nearMlEqualsEquation58(double m) {
        assertThat(LpsmComplexity.nearMl(m)).isEqualTo(147 * m * m * m * m + 66 * m * m * m + 7 * m * m + 332 * m + 64);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 24, 96})
    void equation60LacksOneTermOfEquation59(double m) {
        double printed = 4 * m * m * m + 16 * m * m + 388 * m + 80;
        assertThat(LpsmComplexity.immse(m) - printed).isEqualTo(2 * 8 * 4 * (4 - 1) * m * m);
    }
}
