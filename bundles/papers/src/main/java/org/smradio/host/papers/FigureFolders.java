package org.smradio.host.papers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.ExperimentReader;
import org.smradio.host.papers.claims.PaperFigure;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunFailedException;
import org.smradio.host.simulation.RunResult;

/** The output folder, with a subfolder for each figure. The stored counts are its only record of what has run. */
public final class FigureFolders {
    private final Path experiments;
    private final Catalog catalog;
    private final Origin engine;
    private final Path dir;

    /**
     * Writes nothing.
     *
     * @param experiments the folder of the figures' experiment files
     * @param engine as for {@link Run}
     * @throws BadInputException if {@code dir} holds another kind of report
     */
    public FigureFolders(Path experiments, Catalog catalog, Origin engine, Path dir) {
        if (Files.exists(dir.resolve("results.csv"))) {
            throw new BadInputException(
                    "%s holds the results of one experiment, whose report this would replace.".formatted(dir),
                    "Choose another folder with --out.");
        }
        this.experiments = experiments;
        this.catalog = catalog;
        this.engine = engine;
        this.dir = dir;
    }

    /** A quick run leaves a stored full one as it is. */
    public FigurePlan plan(PaperFigure figure, boolean quick) throws IOException, RunFailedException {
        FigurePlan full = full(figure);
        return quick && stored(full).isEmpty() ? quick(full) : full;
    }

    /**
     * Adds each other figure that the folder holds in full, or else quick, and sorts all into the papers' order.
     *
     * @param notes is told of the figures that have a folder, but are left out
     */
    public List<FigureResult> withStored(List<FigureResult> fresh, Consumer<String> notes)
            throws IOException, RunFailedException {
        List<FigureResult> all = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        for (PaperFigure figure : Papers.figures()) {
            Optional<FigureResult> result = fresh.stream()
                    .filter(each -> each.name().equals(figure.name()))
                    .findFirst();
            if (result.isEmpty() && Files.isDirectory(dir.resolve(figure.name()))) {
                result = storedInAnyLength(figure);
                if (result.isEmpty()) {
                    leftOut.add(figure.name());
                }
            }
            result.ifPresent(all::add);
        }
        if (!leftOut.isEmpty()) {
            notes.accept(
                    "Left out of the report, since their stored results are unfinished or from other code or settings: %s. Run them again to bring them back."
                            .formatted(String.join(" ", leftOut)));
        }
        return all;
    }

    /** An error in the file of a figure that was not asked for must not prevent the report on the others. */
    private Optional<FigureResult> storedInAnyLength(PaperFigure figure) throws IOException, RunFailedException {
        FigurePlan full;
        try {
            full = full(figure);
        } catch (BadInputException edited) {
            return Optional.empty();
        }
        Optional<FigureResult> result = stored(full);
        return result.isPresent() ? result : stored(quick(full));
    }

    private FigurePlan full(PaperFigure figure) {
        Experiment experiment = ExperimentReader.read(experiments.resolve(figure.name() + ".yaml"), List.of(), catalog);
        figure.checkCurves(experiment);
        return new FigurePlan(figure, experiment, false, dir.resolve(figure.name()));
    }

    private static FigurePlan quick(FigurePlan full) {
        return new FigurePlan(full.figure(), QuickRun.of(full.experiment()), true, full.dir());
    }

    private Optional<FigureResult> stored(FigurePlan plan) throws IOException, RunFailedException {
        if (!Files.isDirectory(plan.dir())) {
            return Optional.empty();
        }
        RunResult run =
                new Run(plan.experiment(), 1, Double.POSITIVE_INFINITY, engine, note -> {}).storedIn(plan.dir());
        return run.complete() ? Optional.of(new FigureResult(plan, run)) : Optional.empty();
    }
}
