package org.smradio.host.phy.impairments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SineTest {
    @Test
    void itMeetsTheJdkToTheRoundingOfTheAngle() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20_000; trial++) {
            double angle = random.nextGaussian() * Math.pow(10, random.nextInt(-6, 7));
            double rounding = 1e-15 * (1 + Math.abs(angle));
            assertThat(Sine.sin(angle)).isCloseTo(StrictMath.sin(angle), within(rounding));
            assertThat(Sine.cos(angle)).isCloseTo(StrictMath.cos(angle), within(rounding));
        }
    }
}
