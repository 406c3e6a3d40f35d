package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;

/** 120 bits share one Rayleigh fade, so most blocks are clean and a few lose dozens of bits. */
class IntervalCoverageTest {
    private static final String BURSTY =
            "{snr_db: 15, modulation: bpsk, waveform: {type: ofdm, subcarriers: 120, fft: 128}, channel: rayleigh, receiver: zf}";

    private record Coverage(double ours, double ifBitsWereIndependent) {}

    /** Runs on separate stretches of blocks, which are as independent as runs with separate seeds. */
    private static Coverage coverage(long blocks, long blockErrors, int runs) {
        Point point = Links.point(BURSTY);
        Simulator simulator = Simulator.of(point.measurement());
        double truth = ClosedFormTest.bpskOnRayleigh(Math.pow(10, 1.5), 1);
        int ours = 0;
        int naive = 0;
        for (long run = 0; run < runs; run++) {
            Task task = new Task(run << 32, blocks, blockErrors, Links.noiseVariance(point));
            ErrorRates rates =
                    (ErrorRates) simulator.run(task, () -> false).tally().outcome();
            ours += rates.berLow() <= truth && truth <= rates.berHigh() ? 1 : 0;
            naive += Math.abs(rates.ber() - truth)
                            <= 1.96
                                    * Math.sqrt(rates.bitErrors())
                                    / rates.counts().bits()
                    ? 1
                    : 0;
        }
        Coverage coverage = new Coverage((double) ours / runs, (double) naive / runs);
        System.out.printf("%d runs to %d blocks or %d block errors: %s%n", runs, blocks, blockErrors, coverage);
        return coverage;
    }

    @ParameterizedTest
    @CsvSource({"1000000, 300", "1000000, 50", "1000, 1000000"})
    void theIntervalsCoverTheTruthAbout95TimesIn100(long blocks, long blockErrors) {
        int runs = 600 * Links.EFFORT;

        Coverage coverage = coverage(blocks, blockErrors, runs);

        // Three standard errors at 600 runs.
        assertThat(coverage.ours()).isBetween(0.923, 0.977);
        assertThat(coverage.ifBitsWereIndependent()).isLessThan(0.5);
    }

    @ParameterizedTest
    @ValueSource(longs = {3, 10, 30, 100})
    void withFewErrorsTheyErrOnTheSafeSide(long blocks) {
        assertThat(coverage(blocks, Long.MAX_VALUE, 1000 * Links.EFFORT).ours()).isGreaterThan(0.935);
    }
}
