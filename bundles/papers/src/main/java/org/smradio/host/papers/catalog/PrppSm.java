package org.smradio.host.papers.catalog;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.ClaimResult;
import org.smradio.host.papers.claims.Estimate;
import org.smradio.host.papers.claims.Level;
import org.smradio.host.papers.claims.MeasuredCurves;
import org.smradio.host.papers.claims.Paper;
import org.smradio.host.papers.claims.PaperFigure;

/** The PRPP-SM paper. A name that ends in {@code *} is the mean over the precoder's seeds. */
public final class PrppSm {
    private static final Level BER = Level.ber(1e-2);
    private static final int SEEDS_OF_PRPP = 8;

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
                        .withNote("The paper names no level. At BER 1e-2 the gap is about 1.2 dB."),
                Claim.order("A larger precoder is better", tail, "PRPP p=400", "PRPP p=50", "No precoding"));
    }

    private static PaperFigure figure5() {
        String five = "PRPP-SM p=5, *";
        return PaperFigure.of(
                "prpp-5",
                Claim.gap("PRPP-SM with p = 5 beats SM", 9, BER, five, "SM")
                        .withNote("No receiver reaches it: 9 dB before SM, bitwise MAP has BER above 2e-2."),
                Claim.order("The lead over SM grows with p", BER, five, "PRPP-SM p=4, *", "PRPP-SM p=2, *", "SM"),
                Claim.ahead(
                        "Precoding the spatial bits too beats precoding only the points",
                        BER,
                        five,
                        "Points only p=5"));
    }

    private static PaperFigure figure6() {
        return PaperFigure.of(
                "prpp-6",
                Claim.of(
                                "PRPP-SM beats PRPP with 8-QAM, with p = 5, at " + BER.text(),
                                "4 dB",
                                results -> leadOverSeeds(results, 4))
                        .withNote(
                                "PRPP depends on its seed, and the paper drew one. It holds if the seeds' leads lie on both sides of 4 dB."));
    }

    /** The paper's number is one draw from the seeds' spread, and not an estimate of their mean. */
    private static ClaimResult leadOverSeeds(MeasuredCurves results, double paperDb) {
        String prppSm = "PRPP-SM p=5, *";
        List<Estimate> leads = IntStream.rangeClosed(1, SEEDS_OF_PRPP)
                .mapToObj(seed -> results.lead(BER, prppSm, "PRPP p=5, precoder.seed=" + seed))
                .sorted(Comparator.comparingDouble(Estimate::value))
                .toList();
        Estimate least = leads.get(0);
        Estimate most = leads.get(leads.size() - 1);
        return new ClaimResult(
                "mean %s; by seed, from %s to %s"
                        .formatted(
                                results.lead(BER, prppSm, "PRPP p=5, *").text(" dB"), least.text(""), most.text(" dB")),
                least.within(Double.NEGATIVE_INFINITY, paperDb).and(most.within(paperDb, Double.POSITIVE_INFINITY)));
    }

    private static PaperFigure figure7() {
        String seventy = "PRPP-SM p=70, *";
        return PaperFigure.of(
                "prpp-7",
                Claim.gap("PRPP-SM with LSD beats PRPP with LAS, with p = 70", 10, BER, seventy, "PRPP p=70, *")
                        .withNote("The literal Algorithm 1 decides the same, and none of 32 seeds gives 10 dB."),
                Claim.order("With LSD, a larger precoder is better", BER, seventy, "PRPP-SM p=20", "PRPP-SM p=10"),
                Claim.ahead("PRPP-SM keeps its lead over SM with a large precoder", BER, seventy, "SM, ml")
                        .withNote(
                                "Eight receive antennas leave little diversity to gain, and LSD loses more than that."),
                Claim.gap("LSD comes near ML, judged with p = 5", 0, BER, "PRPP-SM p=5, ml", "PRPP-SM p=5, lsd")
                        .withPaper("near ML, for large p")
                        .withNote(
                                "ML is out of reach at p = 70. There, over 90 % of LSD's wrong blocks are false local minima."));
    }
}
