package org.smradio.host.papers.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.Outcome;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.engine.ErrorTally;

class ClaimTest {
    private static final Level BER = Level.ber(1e-3);
    private static final long BITS = 1_000_000_000_000L;
    private static final int THREADS = 2;

    private static PointResult point(double snrDb, Outcome outcome, double seconds) {
        Point point = new Point(null, Optional.of(new Snr(snrDb, snrDb)), Optional.empty(), null, "a.yaml");
        return new PointResult(point, outcome, seconds, Map.of("channel", 0.75, "receiver", 0.25));
    }

    /** Of 1000 blocks, with four bits in a symbol and 2.5 wrong bits in a wrong symbol. */
    private static ErrorRates rates(double ber, double factor) {
        long errors = Math.round(ber * BITS);
        ErrorTally counts =
                new ErrorTally(1000, 1000, 1, 1, BITS, errors, 0, BITS, errors, 0, 0, BITS / 4, errors * 2 / 5);
        return new ErrorRates(counts, ber / factor, ber * factor, 0, 1);
    }

    /** From 0 to 20 dB. It loses a decade in 5 dB, and has BER 1e-3 at {@code db} ± {@code margin}. */
    private static CurveResult curve(String name, double db, double margin) {
        return curve(
                name,
                IntStream.rangeClosed(0, 10)
                        .mapToObj(i -> point(
                                2 * i, rates(1e-3 * Math.pow(10, (db - 2 * i) / 5), Math.pow(10, margin / 5)), 1)));
    }

    private static CurveResult curve(String name, Stream<PointResult> points) {
        return new CurveResult(new Curve(name, List.of()), points.toList());
    }

    private static CurveResult timed(String name, double... seconds) {
        return curve(name, DoubleStream.of(seconds).mapToObj(each -> point(0, rates(0.1, 2), each)));
    }

    private static MeasuredCurves results(Experiment.Axis axis, CurveResult... curves) {
        Experiment experiment = new Experiment("A figure", axis, Optional.empty(), List.of(), List.of());
        return new MeasuredCurves(new RunResult(experiment, List.of(curves), true, THREADS, "plain Java"));
    }

    private static ClaimResult judge(Claim claim, CurveResult... curves) {
        return claim.judge().apply(results(Experiment.Axis.SNR, curves));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 0.1, HOLDS, TOO_SHORT",
        "3.2, 0.1, HOLDS, TOO_SHORT",
        "3.05, 0.1, TOO_SHORT, TOO_SHORT",
        "4, 1, TOO_SHORT, TOO_SHORT",
        "2.8, 0.1, DOES_NOT_HOLD, DOES_NOT_HOLD",
        "5.2, 0.1, DOES_NOT_HOLD, TOO_SHORT"
    })
    void aGapIsJudgedByItsWholeInterval(double gap, double margin, Verdict verdict, Verdict ifCutShort) {
        Claim claim = Claim.gap("a leads", 4, BER, "a", "b");
        assertThat(judge(claim, curve("a", 8, margin), curve("b", 8 + gap, margin))
                        .verdict())
                .isEqualTo(verdict);
        // Here a has ended before the level, at 6 dB, so that the gap has only an upper bound.
        CurveResult cut =
                curve("a", curve("a", 6.1 + margin, margin).points().stream().limit(4));
        assertThat(judge(claim, cut, curve("b", 6 + gap, margin)).verdict()).isEqualTo(ifCutShort);
    }

    @Test
    void aClaimStatesItsLevelThePapersNumberAndWhatWasMeasured() {
        Claim claim = Claim.gapBetween("a leads", 3, 4.5, Level.ber(2.5e-3), "a", "b", "c");
        assertThat(claim.text()).isEqualTo("a leads, at BER 2.5e-3");
        assertThat(claim.paper()).isEqualTo("3 to 4.5 dB");
        assertThat(judge(claim, curve("a", 8, 0.3), curve("b", 12, 0.4), curve("c", 7, 0.4)))
                .isEqualTo(new ClaimResult("b: 4.00 ± 0.50 dB; c: −1.00 ± 0.50 dB", Verdict.DOES_NOT_HOLD));
    }

    @ParameterizedTest
    @CsvSource({
        "0.3, 0.1, HOLDS, HOLDS",
        "0.1, 0.1, TOO_SHORT, HOLDS",
        "0, 0.05, DOES_NOT_HOLD, HOLDS",
        "0, 0.5, TOO_SHORT, TOO_SHORT",
        "-1, 0.1, DOES_NOT_HOLD, DOES_NOT_HOLD"
    })
    void anOrderNeedsASignificantLeadAndEqualityASmallOne(double lead, double margin, Verdict order, Verdict equal) {
        CurveResult[] curves = {curve("a", 8, margin), curve("b", 8 + lead, margin), curve("c", 15, margin)};
        assertThat(judge(Claim.order("", BER, "a", "b", "c"), curves).verdict()).isEqualTo(order);
        assertThat(judge(Claim.equal("", BER, "a", "b"), curves).verdict()).isEqualTo(equal);
    }

    @Test
    void aCurveThatNeverReachesTheLevelIsBehindOneThatDoes() {
        CurveResult floor = curve("b", IntStream.of(0, 10, 20).mapToObj(db -> point(db, rates(0.01, 1.1), 1)));
        assertThat(judge(Claim.ahead("", BER, "a", "b"), curve("a", 8, 0.1), floor))
                .isEqualTo(new ClaimResult("more than 11.90 dB", Verdict.HOLDS));
    }

    @Test
    void aStarStandsForTheMeanOverSeeds() {
        Claim claim = Claim.reaches("", 8, BER, "a, seed=*");
        assertThat(judge(claim, curve("a, seed=1", 7, 0.1), curve("a, seed=2", 8, 0.1), curve("a, seed=3", 9, 0.1)))
                .isEqualTo(new ClaimResult("8.00 ± 2.48 dB", Verdict.TOO_SHORT));
    }

    @Test
    void aLevelOfSerReadsTheSymbolErrors() {
        assertThat(judge(Claim.reaches("", 8, Level.ser(1.6e-3), "a"), curve("a", 8, 0.1))
                        .measured())
                .isEqualTo("8.00 ± 0.10 dB");
    }

    @Test
    void aDiversityOrderHoldsIfTheSlopeRoundsToIt() {
        assertThat(judge(Claim.diversity("", 2, BER, "a"), curve("a", 8, 0.1)).verdict())
                .isEqualTo(Verdict.HOLDS);
        assertThat(judge(Claim.diversity("", 3, BER, "a"), curve("a", 8, 0.1)).verdict())
                .isEqualTo(Verdict.DOES_NOT_HOLD);
    }

    @Test
    void aPaprHasTheUncertaintyOfItsFewBlocksAboveTheLevel() {
        PaprCcdf ccdf = new PaprCcdf(
                100_000,
                List.of(new PaprCcdf.Level(1e-2, 7), new PaprCcdf.Level(1e-3, 8), new PaprCcdf.Level(1e-4, 9)));
        Estimate papr = results(Experiment.Axis.PAPR, curve("a", Stream.of(point(0, ccdf, 1))))
                .at(Level.ccdf(1e-3), "a");
        assertThat(papr.value()).isCloseTo(8, within(1e-9));
        // 100 blocks above give 19.6 %, which is 0.085 decades, and here as many dB.
        assertThat(papr.high() - papr.value()).isCloseTo(0.085, within(0.01));
    }

    @Test
    void theTimeOfABlockIsTheReceiversOnOneCoreAtTheFastestPoint() {
        assertThat(results(Experiment.Axis.SNR, timed("a", 30, 2, 2.1)).secondsPerBlock("a"))
                .hasValue(0.25 * 2 * THREADS / 1000);
    }

    @Test
    void unsteadyTimesAreNotJudged() {
        Claim claim = Claim.faster("", "", "a", "b");
        assertThat(judge(claim, timed("a", 30, 1, 1), timed("b", 2, 2)).verdict())
                .isEqualTo(Verdict.HOLDS);
        assertThat(judge(claim, timed("a", 4, 4), timed("b", 2, 2)).verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
        assertThat(judge(claim, timed("a", 4, 12), timed("b", 2, 2)).verdict()).isEqualTo(Verdict.TOO_SHORT);
    }

    @Test
    void anUnknownCurveIsAFaultThatListsTheKnownOnes() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> judge(Claim.ahead("", BER, "a", "c"), curve("a", 8, 0.1), curve("b", 8, 0.1)))
                .withMessageContainingAll("the curve \"c\"", "has only: a | b");
    }
}
