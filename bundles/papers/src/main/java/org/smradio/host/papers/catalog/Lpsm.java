package org.smradio.host.papers.catalog;

import java.util.List;
import org.smradio.host.papers.claims.Claim;
import org.smradio.host.papers.claims.Level;
import org.smradio.host.papers.claims.Paper;
import org.smradio.host.papers.claims.PaperFigure;

/** The LPSM paper. Its text gives no gap in dB and no level, so its claims are orderings at levels of our choice. */
final class Lpsm {
    private static final Level CCDF = Level.ccdf(1e-3);

    private Lpsm() {}

    static Paper paper() {
        return new Paper(
                "lpsm",
                "LPSM",
                "\"Low PAPR Spatial Modulation for SC-FDMA\", IEEE Trans. Veh. Technol., doi:10.1109/TVT.2016.2548002",
                List.of(figure5(), figure6()));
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
}
