package org.smradio.host.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BurstIntervalTest {
    private static BurstInterval interval(long blocks, int bitsPerBlock, long wrongBlocks, int errorsInEach) {
        long errors = wrongBlocks * errorsInEach;
        return BurstInterval.ofBits(new ErrorTally(
                blocks,
                blocks,
                wrongBlocks,
                wrongBlocks,
                blocks * bitsPerBlock,
                errors,
                errors * errorsInEach,
                0,
                0,
                0,
                0,
                blocks,
                wrongBlocks));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 108})
    void blocksThatFailWholeGiveClopperPearsonOnTheBlocks(int bitsPerBlock) {
        BurstInterval interval = interval(100, bitsPerBlock, 10, bitsPerBlock);

        // The textbook interval for 10 of 100.
        assertThat(interval.low()).isCloseTo(0.04900, within(1e-5));
        assertThat(interval.high()).isCloseTo(0.17622, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 1000, 100_000_000_000L})
    void withoutErrorsTheBoundHoldsEvenIfWholeBlocksWouldFail(long blocks) {
        BurstInterval interval = interval(blocks, 480, 0, 0);

        assertThat(interval.low()).isZero();
        assertThat(interval.high()).isCloseTo(-Math.expm1(Math.log(0.025) / blocks), withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 12})
    void codewordsThatFailTogetherCountAsOneTrialOfTheBler(int wordsPerFrame) {
        long words = 100L * wordsPerFrame;
        long wrong = 10L * wordsPerFrame;
        BurstInterval interval = BurstInterval.ofBlocks(
                new ErrorTally(words, 100, wrong, wrong * wordsPerFrame, 50 * words, wrong, 0, 0, 0, 0, 0, 0, 0));

        assertThat(interval.low()).isCloseTo(0.04900, within(1e-5));
        assertThat(interval.high()).isCloseTo(0.17622, within(1e-5));
    }

    @Test
    void anyCountsGiveAnIntervalAroundTheRate() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            long blocks = (long) Math.pow(10, 10 * random.nextDouble() * random.nextDouble());
            int bitsPerBlock = (int) Math.pow(2, 12 * random.nextDouble());
            long wrong = Math.round(blocks * Math.min(1, 1.2 * Math.pow(random.nextDouble(), 6)));
            int each = 1 + random.nextInt(bitsPerBlock);

            BurstInterval interval = interval(blocks, bitsPerBlock, wrong, each);

            assertThat((double) wrong * each / blocks / bitsPerBlock).isBetween(interval.low(), interval.high());
            assertThat(interval.high()).isGreaterThan(interval.low()).isLessThanOrEqualTo(1);
        }
    }
}
