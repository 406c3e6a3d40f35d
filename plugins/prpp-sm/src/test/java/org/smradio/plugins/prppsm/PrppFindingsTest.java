package org.smradio.plugins.prppsm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.smradio.api.signal.Batches.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.smradio.api.signal.LabelBatch;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.fixtures.Links;

/** The evidence that docs/validation/papers.md gives where the PRPP-SM paper's claims do not hold. */
class PrppFindingsTest {
    private static final double SM_NEEDS_DB = 22.8;
    private static final double CLAIMED_LEAD_DB = 9;

    /** With 4×1 and BPSK, one rival is at distance² 4 with 1 wrong bit, and six are at distance² 2 with 11 in all. */
    @Test
    void theUnionBoundPutsSmAtOnePercentBy22Point8Db() {
        double snr = Math.pow(10, SM_NEEDS_DB / 10);
        double bound = (pairwiseError(4 * snr) + 11 * pairwiseError(2 * snr)) / 3;
        ErrorTally sm = Links.simulate("""
                {snr_db: %s, tx: 4, modulation: bpsk, precoder: sm, waveform: flat, channel: rayleigh, receiver: ml,
                 stop: {blocks: 200000}}
                """.formatted(SM_NEEDS_DB));

        assertThat(bound).isLessThan(1e-2);
        assertThat(Links.ber(sm)).isCloseTo(bound, within(4 * Links.standardError(sm)));
    }

    private static double pairwiseError(double squaredDistanceOverNoise) {
        return (1 - Math.sqrt(squaredDistanceOverNoise / (4 + squaredDistanceOverNoise))) / 2;
    }

    /** Deciding each bit by its posterior gives the least BER of all receivers. */
    @Test
    void noReceiverGivesPrppSmOnePercentNineDbBeforeSm() {
        List<Double> rates = new ArrayList<>();
        for (int phaseSeed = 1; phaseSeed <= 4; phaseSeed++) {
            PrppBatch batch = new PrppBatch(4, 1, "bpsk", 5, "all", 1, "ml", phaseSeed);
            PrppFormulas formulas = batch.groups.get(0);
            List<double[]> candidates =
                    formulas.allPairs().map(pair -> formulas.sent(pair).data).toList();
            for (int draw = 0; draw < 32; draw++) {
                batch.draw(100L * phaseSeed + draw, lane -> SM_NEEDS_DB - CLAIMED_LEAD_DB);
                for (int lane = 0; lane < LANES; lane++) {
                    rates.add(leastExpectedBer(candidates, formulas.received(batch.cells, lane)));
                }
            }
        }
        double mean = rates.stream().mapToDouble(rate -> rate).average().orElseThrow();
        double error = Math.sqrt(rates.stream()
                        .mapToDouble(rate -> Math.pow(rate - mean, 2))
                        .sum())
                / rates.size();
        System.out.printf(Locale.ROOT, "Bitwise MAP: BER %.4f, standard error %.4f%n", mean, error);
        assertThat(mean - 4 * error).isGreaterThan(2e-2);
    }

    /** Candidate c carries the bits of c, three for each use, of which the upper two are the antenna. */
    private static double leastExpectedBer(List<double[]> candidates, PrppFormulas.Received received) {
        int bits = Integer.numberOfTrailingZeros(candidates.size());
        double[] ones = new double[bits];
        double total = 0;
        for (int c = 0; c < candidates.size(); c++) {
            double[] sent = candidates.get(c);
            double distance = 0;
            for (int use = 0; use < bits / 3; use++) {
                int row = 4 * use + ((c >>> (3 * use + 1)) & 3);
                double gainRe = received.d().getReal(use, row);
                double gainIm = received.d().getImag(use, row);
                double re = received.y().getReal(use, 0) - gainRe * sent[2 * row] + gainIm * sent[2 * row + 1];
                double im = received.y().getImag(use, 0) - gainRe * sent[2 * row + 1] - gainIm * sent[2 * row];
                distance += (re * re + im * im) / received.noiseVariance();
            }
            // The pair that was sent lies at about 5, so those past 50 weigh nothing.
            if (distance < 50) {
                double likelihood = Math.exp(-distance);
                total += likelihood;
                for (int bit = 0; bit < bits; bit++) {
                    ones[bit] += likelihood * ((c >>> bit) & 1);
                }
            }
        }
        double errors = 0;
        for (double one : ones) {
            errors += Math.min(one, total - one) / total;
        }
        return errors / bits;
    }

    @Test
    void atSize70MostOfLsdsWrongDecisionsCostMoreThanWhatWasSent() {
        PrppBatch batch = new PrppBatch(4, 8, "bpsk", 70, "all", 1, "lsd", 1);
        PrppFormulas formulas = batch.groups.get(0);
        int wrong = 0;
        int trapped = 0;
        for (int draw = 0; draw < 20; draw++) {
            batch.draw(draw, lane -> 3);
            LabelBatch decided = batch.detect();
            for (int lane = 0; lane < LANES; lane++) {
                List<Integer> found = batch.pair(decided, 0, lane);
                List<Integer> sent = batch.pair(batch.sent, 0, lane);
                if (!found.equals(sent)) {
                    PrppFormulas.Received received = formulas.received(batch.cells, lane);
                    wrong++;
                    trapped += formulas.cost(received, found) > formulas.cost(received, sent) ? 1 : 0;
                }
            }
        }
        System.out.printf(Locale.ROOT, "LSD: %d of %d wrong blocks cost more than what was sent%n", trapped, wrong);
        assertThat(wrong).isGreaterThan(20);
        assertThat(trapped).isGreaterThan(wrong * 9 / 10);
    }

    /** PRPP-SM with LSD needs 3 dB, so a lead of 10 dB needs a precoder with which PRPP is still at 1e-2 at 13 dB. */
    @Test
    void noSeedOf32PutsPrppTenDbBehindPrppSm() {
        List<Point> seeds = Links.read("""
                {snr_db: 13, rx: 8, modulation: 8qam, precoder: {type: prpp, size: 70}, waveform: flat, receiver: las,
                 channel: {type: rayleigh, coherence: use}, sweep: {precoder.seed: "1:32"}, stop: {blocks: 160}}
                """).curves().get(0).points();
        assertThat(seeds).hasSize(32).allMatch(seed -> Links.ber(Links.simulate(seed)) < 5e-3);
    }
}
