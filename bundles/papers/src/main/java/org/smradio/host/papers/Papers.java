package org.smradio.host.papers;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.papers.catalog.Glpsm;
import org.smradio.host.papers.catalog.HalfSymbol;
import org.smradio.host.papers.catalog.Lpsm;
import org.smradio.host.papers.catalog.PrppSm;
import org.smradio.host.papers.catalog.ZpSc;
import org.smradio.host.papers.claims.Paper;
import org.smradio.host.papers.claims.PaperFigure;

/** Finds papers and figures by the names that users type. */
public final class Papers {
    /** In the order of the report. */
    private static final List<Paper> ALL =
            List.of(Lpsm.paper(), Glpsm.paper(), HalfSymbol.paper(), ZpSc.paper(), PrppSm.paper());

    private Papers() {}

    public static List<Paper> all() {
        return ALL;
    }

    public static List<PaperFigure> figures() {
        return all().stream().flatMap(paper -> paper.figures().stream()).toList();
    }

    /**
     * The figures that the names stand for, each once and in the papers' order. No name means all.
     *
     * @throws BadInputException for a name of no figure or paper
     */
    public static List<PaperFigure> select(List<String> names) {
        Map<String, List<PaperFigure>> known = new LinkedHashMap<>();
        all().forEach(paper -> known.put(paper.name(), paper.figures()));
        figures().forEach(figure -> known.put(figure.name(), List.of(figure)));
        Set<String> chosen = new HashSet<>();
        for (String typed : names) {
            // A shell's completion gives the file: experiments/lpsm-8.yaml.
            String bare = typed.replaceFirst("^.*/(?=.)", "").replaceFirst("\\.yaml$", "");
            String name = Words.match(bare, known.keySet())
                    .orElseThrow(() -> new BadInputException(
                            "There is no figure or paper " + Words.quote(typed) + ".",
                            Words.suggestion(bare, known.keySet()) + "The papers and their figures are:\n" + list()));
            known.get(name).forEach(figure -> chosen.add(figure.name()));
        }
        return figures().stream()
                .filter(figure -> names.isEmpty() || chosen.contains(figure.name()))
                .toList();
    }

    private static String list() {
        return all().stream()
                .map(paper -> paper.figures().stream()
                        .map(PaperFigure::name)
                        .collect(Collectors.joining(" ", "  " + paper.name() + ": ", "")))
                .collect(Collectors.joining("\n"));
    }
}
