package org.smradio.host.papers.catalog;

import java.util.List;
import org.smradio.host.papers.claims.Paper;

/** The papers, in the order of the report. */
public final class PaperList {
    public static final List<Paper> ALL =
            List.of(Lpsm.paper(), Glpsm.paper(), HalfSymbol.paper(), ZpSc.paper(), PrppSm.paper());

    private PaperList() {}
}
