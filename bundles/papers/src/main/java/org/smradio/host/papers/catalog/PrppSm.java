package org.smradio.host.papers.catalog;

import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.Level;
import org.smradio.host.papers.claims.Paper;
import org.smradio.host.papers.claims.PaperFigure;

/** The PRPP-SM paper. A name that ends in {@code *} is the mean over the precoder's seeds. */
public final class PrppSm {
    private static final Level BER = Level.ber(1e-2);

    private PrppSm() {}

    public static Paper paper() {
        return new Paper(
                "prpp",
                "PRPP-SM",
                "Lakshmi Narasimhan et al., \"Pseudo-random Phase Precoded Spatial Modulation\"",
                List.of(figure2(), figure5(), figure6(), figure7()));
    }

    private static PaperFigure figure2() {
        Level tail = Level.ber(1e-3);
        return PaperFigure.of(
                "prpp-2",
                Claim.gap("With p = 400, a fading link comes close to AWGN", 0, tail, "AWGN", "PRPP p=400")
                        .withPaper("close")
                        .withRuleChosenAfterwards()
                        .withNote(
                                "The paper names no BER. At 1e-2, where its other claims are read, the gap is about 1.2 dB, which is outside the tolerance."),
                Claim.order("A larger precoder is better", tail, "PRPP p=400", "PRPP p=50", "No precoding"));
    }

    private static PaperFigure figure5() {
        String five = "PRPP-SM p=5, *";
        return PaperFigure.of(
                "prpp-5",
                Claim.gap("PRPP-SM with p = 5 outperforms SM", 9, BER, five, "SM")
                        .withNote(
                                "No receiver can reach this gain: 9 dB below the SNR that SM needs, bitwise MAP detection has a BER above 2e-2."),
                Claim.order("The gain over SM grows with p", BER, five, "PRPP-SM p=4, *", "PRPP-SM p=2, *", "SM"),
                Claim.ahead(
                        "Precoding the spatial bits as well outperforms precoding only the constellation symbols",
                        BER,
                        five,
                        "Points only p=5"));
    }

    private static PaperFigure figure6() {
        return PaperFigure.of(
                "prpp-6",
                Claim.gap("PRPP-SM outperforms PRPP with 8-QAM, with p = 5", 4, BER, "PRPP-SM p=5, *", "PRPP p=5, *")
                        .withNote(
                                "The BER of PRPP depends strongly on the seed of its precoder, which the paper does not give."));
    }

    private static PaperFigure figure7() {
        String seventy = "PRPP-SM p=70, *";
        return PaperFigure.of(
                "prpp-7",
                Claim.gap("PRPP-SM with LSD outperforms PRPP with LAS, with p = 70", 10, BER, seventy, "PRPP p=70, *")
                        .withNote(
                                "A literal implementation of Algorithm 1 makes the same decisions, and none of 32 seeds gives 10 dB."),
                Claim.order("With LSD, a larger precoder is better", BER, seventy, "PRPP-SM p=20", "PRPP-SM p=10"),
                Claim.ahead("PRPP-SM keeps its gain over SM with a large precoder", BER, seventy, "SM, ml")
                        .withNote(
                                "Eight receive antennas leave little diversity to gain, and LSD loses more than that."),
                Claim.gap("LSD comes close to ML, tested with p = 5", 0, BER, "PRPP-SM p=5, ml", "PRPP-SM p=5, lsd")
                        .withPaper("near ML, for large p")
                        .withNote(
                                "ML is infeasible at p = 70. There, over 90 % of LSD's block errors are local minima that ML would not choose."));
    }
}
