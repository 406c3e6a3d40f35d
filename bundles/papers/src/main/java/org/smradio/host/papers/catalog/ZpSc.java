package org.smradio.host.papers.catalog;

import java.util.List;
import java.util.stream.Stream;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.ClaimResult;
import org.smradio.host.papers.claims.Level;
import org.smradio.host.papers.claims.Paper;
import org.smradio.host.papers.claims.PaperFigure;

/** The ZP-SC paper. It plots SER, and states only gaps between curves, which its other scale of SNR leaves alone. */
public final class ZpSc {
    private static final Level SER_3 = Level.ser(1e-3);
    private static final Level SER_4 = Level.ser(1e-4);
    private static final String PIC_SIC = "ZP-SC, pic-sic";
    private static final String SM = "SM 4×4";
    private static final String COMMON_FACTOR =
            "The projection vanishes if the two antennas' channel polynomials share a factor of high degree, which limits the diversity order to ";

    private static final String SWAPPED = "The paper's two gaps fit if 4×4 and 2×4 are exchanged.";

    private ZpSc() {}

    public static Paper paper() {
        return new Paper(
                "zp-sc",
                "ZP-SC SM",
                "Rajashekar, Hari and Hanzo, \"Spatial Modulation Aided Zero-Padded Single Carrier Transmission for"
                        + " Dispersive Channels\", doi:10.1109/TCOMM.2013.043013.130011",
                List.of(
                        figure3(),
                        figure4(),
                        againstCyclicPrefixes("zp-sc-5", SER_4, 11),
                        againstCyclicPrefixes("zp-sc-6", SER_3, 10),
                        figure7(),
                        figure8(),
                        figure9(),
                        diversity(),
                        ZpScCosts.byChannelLength(),
                        ZpScCosts.byFrameLength()));
    }

    private static PaperFigure figure3() {
        String[] curves = {"16-QAM", "32-QAM", "64-QAM"};
        return PaperFigure.ofSer(
                "zp-sc-3",
                steeperThanOrderOne("PIC-R gains multipath diversity", curves),
                Claim.diversity("Corollary 1: PIC-R has the diversity order Nr·P", 6, SER_3, curves)
                        .withNote(COMMON_FACTOR + "3."));
    }

    private static PaperFigure figure4() {
        return PaperFigure.ofSer(
                "zp-sc-4",
                Claim.gap("PIC-R-SIC outperforms PIC-R with 16-QAM", 4, SER_3, "16-QAM, pic-sic", "16-QAM, pic"),
                Claim.gap("PIC-R-SIC outperforms PIC-R with 64-QAM", 3.5, SER_4, "64-QAM, pic-sic", "64-QAM, pic"));
    }

    private static PaperFigure againstCyclicPrefixes(String name, Level level, double overOfdmDb) {
        return PaperFigure.ofSer(
                name,
                Claim.gap("PIC-R-SIC outperforms ZF", 6, level, PIC_SIC, "ZP-SC, zf"),
                Claim.gap("PIC-R-SIC outperforms MMSE", 6, level, PIC_SIC, "ZP-SC, mmse")
                        .withNote(
                                "The paper gives one gap for ZF and MMSE. This one lies at the edge of the 1 dB that we allow."),
                Claim.gap("PIC-R-SIC outperforms CP-OFDM", overOfdmDb, level, PIC_SIC, "CP-OFDM, ml")
                        .withNote(
                                "Even an interference-free channel use (the curve \"ZP-SC bound\") does not gain that much."),
                Claim.ahead(
                        "ZP-SC with PIC-R-SIC outperforms CP-SC and CP-OFDM",
                        level,
                        PIC_SIC,
                        "CP-SC, mmse",
                        "CP-SC, zf",
                        "CP-OFDM, ml"),
                Claim.ahead("ZP-SC outperforms CP-OFDM even with MMSE", level, "ZP-SC, mmse", "CP-OFDM, ml")
                        .withNote("It is better only if CP-OFDM also has a linear receiver."),
                Claim.ahead("CP-OFDM outperforms CP-SC", level, "CP-OFDM, ml", "CP-SC, mmse", "CP-SC, zf"),
                steeperThanOrderOne("ZF and MMSE gain diversity on ZP-SC", "ZP-SC, zf", "ZP-SC, mmse"));
    }

    private static PaperFigure figure7() {
        return PaperFigure.ofSer(
                "zp-sc-7",
                Claim.gap("SM outperforms SIMO", 4, SER_3, SM, "SIMO, mmse"),
                aheadOfSimoEverywhere(),
                Claim.gap(
                        "SM is nearly as good as conventional MIMO", 0, SER_3, SM, "MIMO 2×4, mmse", "MIMO 3×4, mmse"),
                Claim.ahead("SM slightly outperforms 2×4 MIMO", SER_3, SM, "MIMO 2×4, mmse"));
    }

    private static PaperFigure figure8() {
        return PaperFigure.ofSer(
                "zp-sc-8",
                Claim.gap("SM outperforms SIMO", 4, SER_3, SM, "SIMO, mmse"),
                aheadOfSimoEverywhere(),
                Claim.gap("4×4 MIMO outperforms SM", 3, SER_4, "MIMO 4×4, mmse", SM)
                        .withNote(SWAPPED),
                Claim.gap("2×4 MIMO outperforms SM", 1, SER_4, "MIMO 2×4, mmse", SM)
                        .withNote(SWAPPED));
    }

    private static PaperFigure figure9() {
        return PaperFigure.ofSer("zp-sc-9", Claim.gap("K = 8 outperforms K = 64", 1, SER_3, "K = 8", "K = 64"));
    }

    private static PaperFigure diversity() {
        return PaperFigure.ofSer(
                "zp-sc-diversity",
                Claim.diversity("Proposition 1: ML on ZP-SC has the diversity order Nr·P", 2, SER_3, "SM, ml, P = 2"),
                Claim.diversity("ML on CP-SC has only the diversity order Nr", 1, SER_3, "CP-SC SM, ml, P = 2"),
                Claim.diversity("Table I: SIMO with ZF has the diversity order Nr·P", 2, SER_3, "SIMO, zf, P = 2"),
                Claim.diversity(
                                "Table I: MIMO with ZF has the diversity order Nr·P − Nt + 1",
                                3,
                                SER_3,
                                "MIMO 2×2, zf, P = 2")
                        .withNote("The slope is still rising at these error rates."),
                Claim.diversity("Corollary 1: SM with PIC-R has the diversity order Nr·P", 4, SER_3, "SM, pic, P = 4")
                        .withNote(COMMON_FACTOR + "2."),
                Claim.diversity(
                                "Proposition 3: a full-rank code with PIC-R has the diversity order Nt·Nr·P",
                                8,
                                SER_3,
                                "STBC, pic, P = 4")
                        .withNote(COMMON_FACTOR + "2."),
                Claim.diversity("Proposition 3 applies to the link of Fig. 3", 12, SER_3, "STBC, pic, P = 6")
                        .withNote(COMMON_FACTOR + "3."));
    }

    private static Claim aheadOfSimoEverywhere() {
        return Claim.of(
                "SM outperforms SIMO at all SNRs",
                "ahead",
                results -> ClaimResult.all(Stream.of(Level.ser(1e-1), Level.ser(1e-2), SER_3)
                        .map(level -> Claim.lead(results.lead(level, SM, "SIMO, mmse"))
                                .named(level.text()))
                        .toList()));
    }

    private static Claim steeperThanOrderOne(String text, String... curves) {
        return Claim.slopeBetween(
                text, "order above 1", 1 + Claim.SLOPE_TOLERANCE, Double.POSITIVE_INFINITY, Level.ser(1e-2), curves);
    }
}
