package org.smradio.host.papers.catalog;

import static org.smradio.host.reports.HtmlNumbers.threeDigits;

import java.util.ArrayList;
import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.ClaimResult;
import org.smradio.host.papers.claims.Complexity;
import org.smradio.host.papers.claims.Complexity.Cost;
import org.smradio.host.papers.claims.Estimate;
import org.smradio.host.papers.claims.MeasuredCurves;
import org.smradio.host.papers.claims.PaperFigure;

/** The LPSM paper's counts of multiplications (section IV), for the link of its Fig. 10. M is the subcarriers. */
final class LpsmComplexity {
    private static final int TX = 4;
    private static final int RX = 8;
    private static final int POINT_BITS = 2;
    private static final int BITS = POINT_BITS + 2;

    private static final List<Integer> SIZES = List.of(2, 4, 8, 24, 48, 96);
    private static final int LARGEST_TIMED_ML = 4;

    private LpsmComplexity() {}

    static PaperFigure figure10() {
        List<Cost> costs = new ArrayList<>();
        SIZES.forEach(m -> costs.add(Cost.timed("zf", "(51)", m, zf(m), curve("zf", m))));
        SIZES.forEach(m -> costs.add(Cost.timed("mmse", "(52)", m, mmse(m), curve("mmse", m))));
        SIZES.forEach(m -> costs.add(Cost.timed("immse", "(59)", m, immse(m), curve("immse", m))));
        SIZES.forEach(m -> costs.add(Cost.timed("near-ml", "(55)", m, nearMl(m), curve("near-ml", m))));
        SIZES.forEach(m -> costs.add(
                m <= LARGEST_TIMED_ML
                        ? Cost.timed("ml", "(50)", m, ml(m), curve("ml", m))
                        : Cost.untimed("ml", "(50)", m, ml(m))));
        return PaperFigure.ofComplexity(
                "lpsm-10",
                new Complexity("Subcarriers M", "Multiplications per block", costs),
                Claim.faster(
                        "Near-ML costs much less than ML",
                        threeDigits(ml(4) / nearMl(4)) + " times less at M=4",
                        curve("near-ml", 4),
                        curve("ml", 4)),
                Claim.faster(
                        "iMMSE costs more than MMSE and less than near-ML",
                        "steps of %s and %s times at M=96"
                                .formatted(threeDigits(immse(96) / mmse(96)), threeDigits(nearMl(96) / immse(96))),
                        curve("mmse", 96),
                        curve("immse", 96),
                        curve("near-ml", 96)),
                Claim.of(
                                "MMSE costs about as much as ZF",
                                threeDigits(mmse(96) / zf(96)) + " times at M=96",
                                LpsmComplexity::similarCost)
                        .withNote("It holds if the times are within a factor of 2."),
                growth("MMSE", "mmse", 2),
                growth("iMMSE", "immse", 3)
                        .withNote(
                                "Our implementation computes each candidate's distance as an update of the first candidate's."),
                growth("near-ML", "near-ml", 4));
    }

    private static ClaimResult similarCost(MeasuredCurves results) {
        Estimate ratio = results.timeRatio(curve("mmse", 96), curve("zf", 96));
        return new ClaimResult(
                ratio.isKnown() ? threeDigits(ratio.value()) + " times" : "not timed", ratio.within(0.5, 2));
    }

    private static Claim growth(String scheme, String receiver, int power) {
        return Claim.of(
                "The cost of %s grows no faster than the paper's order, from M=48 to 96".formatted(scheme),
                "M^" + power,
                results -> {
                    Estimate ratio = results.timeRatio(curve(receiver, 96), curve(receiver, 48));
                    Estimate exponent = new Estimate(log2(ratio.value()), log2(ratio.low()), log2(ratio.high()));
                    return new ClaimResult(
                            ratio.isKnown() ? "exponent " + exponent.text("") : "not timed",
                            ratio.within(0, Math.pow(2, power + Claim.SLOPE_TOLERANCE)));
                });
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }

    private static String curve(String receiver, int m) {
        return "M=" + m + ", " + receiver;
    }

    static double ml(double m) {
        return m * RX * (TX + 1) * Math.pow(2, m * BITS);
    }

    static double zf(double m) {
        return TX * m * m + m * (TX * TX * TX + 2 * TX * TX * RX) + TX * (1 << BITS);
    }

    static double mmse(double m) {
        return zf(m) + m * TX;
    }

    static double nearMl(double m) {
        double z = candidates(m);
        return mmse(m) + (2 * RX + TX * RX + 1) * z * m * m * m + (TX + 2 * RX + 2) * z * m * m + (RX + z) * m;
    }

    /** By (59), since (60) loses a term. */
    static double immse(double m) {
        double z = candidates(m);
        return mmse(m) + z * TX * m + TX * (1 << POINT_BITS) + TX * m * m * m + 2 * (z + 1) * RX * TX * m;
    }

    /** The paper's z, for e = 1. */
    private static double candidates(double m) {
        return m * (TX - 1);
    }
}
