package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.Simulator;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.fixtures.Links;

/** How often the interval of the BLER holds the true value. Separate stretches of blocks stand for separate runs. */
class BlerCoverageTest {
    private static final String UNCODED =
            "{snr_db: 10, modulation: bpsk, waveform: {type: ofdm, subcarriers: 24, fft: 32}, channel: rayleigh, receiver: zf}";
    /** Ten codewords of 28 bits share one Rayleigh fade. */
    private static final String SHARED = """
            {snr_db: 0, modulation: qpsk, waveform: {type: ofdm, subcarriers: 140, fft: 256}, channel: rayleigh,
             receiver: zf, code: {type: conv, k: 8, rate: 1/2}}""";

    private static ErrorRates run(Simulator simulator, Point point, long stretch, long blocks, long errors) {
        Task task = new Task(10 * stretch << 32, blocks, errors, Links.noiseVariance(point));
        return (ErrorRates) simulator.run(task, () -> false).tally().outcome();
    }

    /** The share of runs whose interval holds the truth, and the same if all blocks were taken as independent. */
    private static double[] coverage(Point point, double truth, long blocks, long errors, int runs) {
        Simulator simulator = Simulator.of(point.measurement());
        double[] shares = new double[2];
        for (int run = 1; run <= runs; run++) {
            ErrorRates rates = run(simulator, point, run, blocks, errors);
            double deviation = Math.sqrt(truth * (1 - truth) / rates.blocks());
            shares[0] += rates.blerLow() <= truth && truth <= rates.blerHigh() ? 1.0 / runs : 0;
            shares[1] += Math.abs(rates.bler() - truth) <= 1.96 * deviation ? 1.0 / runs : 0;
        }
        System.out.printf(
                "%d runs to %d blocks or %d errors: %.3f, %.3f%n", runs, blocks, errors, shares[0], shares[1]);
        return shares;
    }

    @ParameterizedTest
    @CsvSource({"1000000, 300", "100, 1000000"})
    void independentBlocksCoverTheClosedForm(long blocks, long errors) {
        // The mean of 1 - (1 - Q(sqrt(2 g Es/N0)))^24 over the quantiles of the exponential gain g.
        double truth = 0;
        int steps = 20_000;
        for (int i = 0; i < steps; i++) {
            double bit = NormalDistribution.of(0, 1).survivalProbability(Math.sqrt(-20 * Math.log((i + 0.5) / steps)));
            truth += (1 - Math.pow(1 - bit, 24)) / steps;
        }

        // Three standard errors at 400 runs; with few errors, Clopper and Pearson's interval is cautious.
        assertThat(coverage(Links.point(UNCODED), truth, blocks, errors, 400 * Links.EFFORT)[0])
                .isBetween(0.917, 0.99);
    }

    @ParameterizedTest
    @CsvSource({"1000000, 300", "1000000, 50", "300, 1000000"})
    void codewordsThatShareAFadeAreCoveredToo(long blocks, long errors) {
        Point point = Links.point(SHARED);
        // A code has no closed form. This run is over a hundred times as long as those that it judges.
        ErrorRates reference =
                run(Simulator.of(point.measurement()), point, 0, 150_000L * Links.EFFORT, Long.MAX_VALUE);
        assertThat(reference.blocks()).isEqualTo(10 * reference.counts().draws());

        double[] shares = coverage(point, reference.bler(), blocks, errors, 300 * Links.EFFORT);

        assertThat(shares[0]).isGreaterThan(0.912);
        assertThat(shares[1]).isLessThan(0.7);
    }
}
