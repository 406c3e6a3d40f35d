package org.smradio.host.reports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.Outcome;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.Progress;
import org.smradio.host.simulation.Run;
import org.smradio.host.simulation.RunListener;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.store.ResultFolder;

/** Real runs into a folder, as smradio run makes them. */
final class Folders {
    private Folders() {}

    static RunResult run(Experiment experiment, Path dir, int threads) throws Exception {
        RunListener listener = new RunListener() {
            @Override
            public void note(String text) {}

            @Override
            public void progress(Progress progress) {}

            @Override
            public void finished(Curve curve, PointResult point) {}

            @Override
            public void saved(RunResult result) throws IOException {
                ResultFiles.writeTables(result, dir);
            }
        };
        Run run = new Run(
                experiment,
                threads,
                Double.POSITIVE_INFINITY,
                new ClassPathCatalog.Named("engine", "0", "code"),
                listener);
        try (ResultFolder folder = ResultFiles.open(run.result(), dir, note -> {})) {
            return run.into(folder);
        }
    }

    static List<Outcome> outcomes(RunResult run) {
        return run.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .map(PointResult::outcome)
                .toList();
    }

    /** The subfolders of results that were moved aside. */
    static List<Path> earlier(Path dir) throws IOException {
        try (Stream<Path> files = Files.list(dir)) {
            return files.filter(file -> file.getFileName().toString().startsWith("earlier-"))
                    .sorted()
                    .toList();
        }
    }
}
