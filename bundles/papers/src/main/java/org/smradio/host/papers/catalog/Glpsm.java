package org.smradio.host.papers.catalog;

import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.Level;
import org.smradio.host.papers.claims.Paper;
import org.smradio.host.papers.claims.PaperFigure;

/** The GLPSM paper. Its text names no level for its gaps, so the levels are our choice. */
public final class Glpsm {
    private static final Level CCDF = Level.ccdf(1e-3);
    private static final Level BER = Level.ber(1e-2);

    // The models of Table 1.
    private static final String MODEL_1 = "(1) SS, 32-QAM";
    private static final String MODEL_2 = "(2) GSS, 16-QAM";
    private static final String MODEL_3 = "(3) GSS, 8-PSK";
    private static final String MODEL_4 = "(4) MS, 2 streams";
    private static final String MODEL_5 = "(5) MS, 4 streams";
    private static final String MODEL_6 = "(6) V-BLAST";

    private static final String MMSE = ", mmse";
    private static final String OSIC = ", mmse-osic";

    private Glpsm() {}

    public static Paper paper() {
        return new Paper(
                "glpsm",
                "GLPSM",
                "\"Multiple transmit antennas for low PAPR spatial modulation in SC-FDMA: single vs. multiple streams\", doi:10.1186/s13638-020-01669-6",
                List.of(figure3(), figure4(), figure5(), figure6(), figure7()));
    }

    private static PaperFigure figure3() {
        String two = "MS-GLPSM, 2 streams";
        String four = "MS-GLPSM, 4 streams";
        return PaperFigure.of(
                "glpsm-3",
                Claim.equal(
                        "All variants of GLPSM keep the PAPR of SC-FDMA",
                        CCDF,
                        "SC-FDMA",
                        "SS-GLPSM",
                        "GSS-GLPSM",
                        two,
                        four),
                Claim.equal("The number of streams does not change the PAPR", CCDF, two, four),
                Claim.ahead("SC-FDMA has a lower PAPR than OFDM", CCDF, "SC-FDMA", "OFDM"));
    }

    private static PaperFigure figure4() {
        return PaperFigure.of(
                "glpsm-4",
                Claim.order(
                        "Even the best single-stream model is worse than the multi-stream models",
                        BER,
                        MODEL_6,
                        MODEL_5,
                        MODEL_2),
                Claim.gap("Model 2 is the best single-stream model", 1, BER, MODEL_2, MODEL_1, MODEL_3),
                Claim.gap("Two streams outperform V-BLAST", 1, BER, MODEL_4, MODEL_6),
                Claim.ahead(
                        "Two streams outperform all other models",
                        BER,
                        MODEL_4,
                        MODEL_1,
                        MODEL_2,
                        MODEL_3,
                        MODEL_5,
                        MODEL_6));
    }

    private static PaperFigure figure5() {
        return PaperFigure.of(
                "glpsm-5",
                Claim.equal("Models 1 and 2 have the same PAPR", CCDF, MODEL_1, MODEL_2),
                Claim.equal("Models 3 and 4 have the same PAPR", CCDF, MODEL_3, MODEL_4),
                Claim.equal("Models 5 and 6 have the same PAPR", CCDF, MODEL_5, MODEL_6),
                Claim.order("A lower modulation order gives a lower PAPR", CCDF, MODEL_5, MODEL_4, MODEL_2));
    }

    private static PaperFigure figure6() {
        return PaperFigure.of(
                "glpsm-6",
                Claim.ahead("Two streams outperform V-BLAST with MMSE", BER, MODEL_4 + MMSE, MODEL_6 + MMSE),
                Claim.ahead("Two streams outperform V-BLAST with OSIC", BER, MODEL_4 + OSIC, MODEL_6 + OSIC),
                Claim.ahead(
                                "Four streams are slightly worse than V-BLAST with MMSE",
                                BER,
                                MODEL_6 + MMSE,
                                MODEL_5 + MMSE)
                        .withPaper("slightly behind"),
                Claim.ahead(
                                "Four streams are slightly worse than V-BLAST with OSIC",
                                BER,
                                MODEL_6 + OSIC,
                                MODEL_5 + OSIC)
                        .withPaper("slightly behind"),
                Claim.ahead("OSIC outperforms MMSE with two streams", BER, MODEL_4 + OSIC, MODEL_4 + MMSE),
                Claim.ahead("OSIC outperforms MMSE with four streams", BER, MODEL_5 + OSIC, MODEL_5 + MMSE),
                Claim.ahead("OSIC outperforms MMSE with V-BLAST", BER, MODEL_6 + OSIC, MODEL_6 + MMSE));
    }

    private static PaperFigure figure7() {
        String single = "(1) SS, 8-PSK";
        String multiple = "(3) MS, 2 streams";
        return PaperFigure.of(
                "glpsm-7",
                Claim.gap(
                        "A single stream with MMSE is similar to two streams with OSIC",
                        0,
                        BER,
                        single,
                        multiple + OSIC),
                Claim.gap("With MMSE, SS-GLPSM outperforms GSS-GLPSM", 1, BER, single, "(2) GSS, QPSK"),
                Claim.gap("With MMSE, SS-GLPSM outperforms MS-GLPSM", 1, BER, single, multiple + MMSE));
    }
}
