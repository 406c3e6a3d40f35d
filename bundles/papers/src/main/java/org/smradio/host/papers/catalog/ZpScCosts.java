package org.smradio.host.papers.catalog;

import java.util.ArrayList;
import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.ClaimResult;
import org.smradio.host.papers.claims.Complexity;
import org.smradio.host.papers.claims.Estimate;
import org.smradio.host.papers.claims.MeasuredCurves;
import org.smradio.host.papers.claims.PaperFigure;
import org.smradio.host.papers.claims.Verdict;

/** The ZP-SC paper's orders of complexity. The sizes are those of the two experiment files. */
final class ZpScCosts {
    private static final int SHORT_FRAME = 16;
    private static final int LONG_FRAME = 256;

    /** Over this range of K, a quarter in the exponent is a factor of 2 in time. */
    private static final double EXPONENT_TOLERANCE = 0.25;

    private ZpScCosts() {}

    static PaperFigure byChannelLength() {
        int tx = 4;
        int points = 2;
        List<Complexity.Cost> costs = new ArrayList<>();
        for (int taps = 2; taps <= 4; taps++) {
            String size = ", P = " + taps;
            costs.add(Complexity.Cost.timed("SIMO", "M^P", taps, Math.pow(points, taps), "SIMO" + size));
            costs.add(Complexity.Cost.timed("SM", "(Nt·M)^P", taps, Math.pow(tx * points, taps), "SM" + size));
            costs.add(Complexity.Cost.timed("MIMO", "M^(Nt·P)", taps, Math.pow(points, tx * taps), "MIMO" + size));
        }
        return PaperFigure.ofComplexity(
                "zp-sc-table-1",
                new Complexity("Taps P", "Metrics per channel use", costs),
                Claim.faster(
                        "ML for SM costs more than for SIMO, and less than for conventional MIMO",
                        "M^P, (Nt·M)^P, M^(Nt·P)",
                        "SIMO, P = 4",
                        "SM, P = 4",
                        "MIMO, P = 4"));
    }

    static PaperFigure byFrameLength() {
        int tx = 2;
        int vectors = tx * 4;
        int taps = 3;
        List<Complexity.Cost> costs = new ArrayList<>();
        for (int uses = 4; uses <= LONG_FRAME; uses *= 4) {
            double schur = Math.pow(tx, 3) * uses * Math.pow(Integer.numberOfTrailingZeros(uses), 2);
            costs.add(cost("ml", "K·(Nt·M)^P", uses, uses * Math.pow(vectors, taps)));
            costs.add(cost("pic", "K·Nt·M, without the projections", uses, uses * vectors));
            for (String receiver : List.of("pic-sic", "mmse", "zf")) {
                costs.add(cost(receiver, "Nt³·K·log₂²K", uses, schur));
            }
        }
        for (int uses : new int[] {4, 6}) {
            costs.add(Complexity.Cost.timed(
                    "CP-SC, ml", "(Nt·M)^K", uses, Math.pow(vectors, uses), "CP-SC, K = " + uses));
        }
        return PaperFigure.ofComplexity(
                "zp-sc-complexity",
                new Complexity("Channel uses per frame K", "Order of operations per frame", costs),
                linear("Proposition 2: the cost of ML per channel use does not depend on K", "K·(Nt·M)^P", "ml"),
                linear(
                                "Remark 2: PIC-R-SIC has the same order of complexity as ZF and MMSE",
                                "K·log²K for each",
                                "pic-sic",
                                "zf",
                                "mmse")
                        .withNote(
                                "A banded Cholesky factorisation makes all three linear in K, which is less than the paper's order."),
                Claim.faster(
                        "ML costs less with zero padding than with a cyclic prefix",
                        "(Nt·M)^P against (Nt·M)^K",
                        curve("ml", SHORT_FRAME),
                        "CP-SC, K = 6"));
    }

    private static String curve(String receiver, int uses) {
        return "K = " + uses + ", " + receiver;
    }

    private static Complexity.Cost cost(String receiver, String formula, int uses, double count) {
        return Complexity.Cost.timed(receiver, formula, uses, count, curve(receiver, uses));
    }

    private static Claim linear(String text, String paper, String... receivers) {
        return Claim.of(text, paper, results -> ClaimResult.each(receiver -> growth(results, receiver), receivers));
    }

    private static ClaimResult growth(MeasuredCurves results, String receiver) {
        double ratio = results.secondsPerBlock(curve(receiver, LONG_FRAME)).orElse(Double.NaN)
                / results.secondsPerBlock(curve(receiver, SHORT_FRAME)).orElse(Double.NaN);
        if (!Double.isFinite(ratio)) {
            return new ClaimResult("not timed", Verdict.TOO_SHORT);
        }
        double range = Math.log((double) LONG_FRAME / SHORT_FRAME);
        Estimate exponent = Estimate.of(Math.log(ratio) / range, Math.log(Claim.TIME_NOISE) / range);
        return new ClaimResult(
                "time grows as K to the power " + exponent.text(""),
                exponent.within(1 - EXPONENT_TOLERANCE, 1 + EXPONENT_TOLERANCE));
    }
}
