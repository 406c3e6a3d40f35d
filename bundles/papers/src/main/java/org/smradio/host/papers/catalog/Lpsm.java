package org.smradio.host.papers.catalog;

import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.ClaimResult;
import org.smradio.host.papers.claims.Estimate;
import org.smradio.host.papers.claims.Level;
import org.smradio.host.papers.claims.MeasuredCurves;
import org.smradio.host.papers.claims.Paper;
import org.smradio.host.papers.claims.PaperFigure;
import org.smradio.host.papers.claims.Verdict;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.PointResult;

/** The LPSM paper. Its text gives no gap in dB and no level, so its claims are orderings at levels of our choice. */
public final class Lpsm {
    private static final Level CCDF = Level.ccdf(1e-3);
    private static final Level BER = Level.ber(1e-3);

    private static final String ZF = "LPSM, zf";
    private static final String MMSE = "LPSM, mmse";
    private static final String IMMSE = "LPSM, immse";
    private static final String NEAR_ML = "LPSM, near-ml";
    private static final String ML = "LPSM, ml";
    private static final String ROTATION =
            "LPSM is a unitary rotation of SM, so on i.i.d. Rayleigh channels the two have the same error rates.";

    private Lpsm() {}

    public static Paper paper() {
        return new Paper(
                "lpsm",
                "LPSM",
                "\"Low PAPR Spatial Modulation for SC-FDMA\", IEEE Trans. Veh. Technol., doi:10.1109/TVT.2016.2548002",
                List.of(figure5(), figure6(), figure7(), figure8(), figure9(), LpsmComplexity.figure10()));
    }

    private static PaperFigure figure5() {
        return PaperFigure.of(
                "lpsm-5",
                Claim.equal(
                        "LPSM keeps the PAPR of SC-FDMA on both antennas",
                        CCDF,
                        "SC-FDMA",
                        "LPSM, antenna 0",
                        "LPSM, antenna 1"),
                Claim.order(
                        "SM has a higher PAPR than SC-FDMA, but a lower one than OFDM", CCDF, "SC-FDMA", "SM", "OFDM"));
    }

    private static PaperFigure figure6() {
        return PaperFigure.of(
                "lpsm-6",
                Claim.equal(
                        "LPSM keeps the PAPR of SC-FDMA on all antennas",
                        CCDF,
                        "SC-FDMA",
                        "LPSM, antenna 0",
                        "LPSM, antenna 1",
                        "LPSM, antenna 2",
                        "LPSM, antenna 3"),
                Claim.ahead("LPSM has a slightly lower PAPR than SC-FDMA", CCDF, "LPSM, antenna *", "SC-FDMA"),
                Claim.order("SM has an even higher PAPR than OFDM", CCDF, "SC-FDMA", "OFDM", "SM"));
    }

    private static PaperFigure figure7() {
        return PaperFigure.of(
                "lpsm-7",
                Claim.equal("Near-ML is as good as ML", BER, ML, NEAR_ML)
                        .withNote(
                                "Unlike the paper's receiver, near-ml also re-equalises the spatial sequence of the first decision."),
                Claim.order("iMMSE lies between near-ML and MMSE", BER, NEAR_ML, IMMSE, MMSE),
                Claim.ahead("ML outperforms the linear receivers", BER, ML, MMSE, ZF),
                Claim.ahead("LPSM with near-ML outperforms STBC", BER, NEAR_ML, "STBC"),
                Claim.ahead("LPSM with iMMSE outperforms STBC", BER, IMMSE, "STBC"),
                Claim.gapBetween(
                                "LPSM compares well with STBC even with MMSE",
                                0,
                                Double.POSITIVE_INFINITY,
                                BER,
                                MMSE,
                                "STBC")
                        .withPaper("close, or ahead")
                        .withRuleChosenAfterwards()
                        .withNote(
                                "It holds unless LPSM is more than 1 dB worse. The next claim applies the general rule."),
                Claim.of(
                                "LPSM also outperforms STBC with the linear receivers, as the paper's conclusion states, at "
                                        + BER.text(),
                                "ahead",
                                results -> ClaimResult.each(
                                        curve -> Claim.lead(results.lead(BER, curve, "STBC")), MMSE, ZF))
                        .withNote(
                                "The curves cross: on this nearly flat channel STBC has diversity 8, and ZF only 3."));
    }

    private static PaperFigure figure8() {
        return PaperFigure.of(
                "lpsm-8",
                Claim.ahead("LPSM with near-ML outperforms SFBC", BER, NEAR_ML, "SFBC"),
                Claim.ahead("LPSM with iMMSE outperforms SFBC", BER, IMMSE, "SFBC"),
                Claim.ahead("LPSM with MMSE outperforms SFBC", BER, MMSE, "SFBC"),
                Claim.gap("LPSM with ZF is very close to SFBC", 0, BER, ZF, "SFBC"),
                Claim.order("iMMSE lies between near-ML and MMSE", BER, NEAR_ML, IMMSE, MMSE),
                Claim.ahead("LPSM outperforms SM with MMSE", BER, MMSE, "SM, mmse")
                        .withNote(ROTATION),
                Claim.ahead("LPSM outperforms SM with ZF", BER, ZF, "SM, zf").withNote(ROTATION),
                Claim.of(
                                "Spatial bits are wrong more often than constellation bits, with MMSE at the highest SNR",
                                "more often",
                                Lpsm::spatialErrors)
                        .withNote(
                                "The cause is not a smaller distance, as the paper says, but more neighbours at the same distance."));
    }

    private static ClaimResult spatialErrors(MeasuredCurves results) {
        List<PointResult> points = results.curve(MMSE).points();
        if (points.isEmpty()
                || !(points.get(points.size() - 1).outcome() instanceof ErrorRates rates)
                || rates.berSymbol().orElse(0) == 0) {
            return new ClaimResult("no errors", Verdict.TOO_SHORT);
        }
        double ratio = rates.berSpatial().orElseThrow() / rates.berSymbol().orElseThrow();
        // Both kinds of error come in the same bursts, so the whole BER's relative interval is cautious.
        Estimate estimate = Estimate.of(ratio, ratio * (rates.berHigh() / rates.ber() - 1));
        return new ClaimResult(estimate.text(" times as often"), estimate.within(1, Double.POSITIVE_INFINITY));
    }

    private static PaperFigure figure9() {
        return PaperFigure.of(
                "lpsm-9",
                Claim.ahead("LPSM with MMSE outperforms QO-SFBC", BER, MMSE, "QO-SFBC"),
                Claim.ahead("LPSM with ZF outperforms QO-SFBC", BER, ZF, "QO-SFBC"),
                Claim.ahead("iMMSE outperforms the linear receivers", BER, IMMSE, MMSE, ZF));
    }
}
