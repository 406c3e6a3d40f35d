package org.smradio.host.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.papers.claims.PaperFigure;
import org.smradio.host.simulation.fixtures.Links;

/** The files in experiments/ and the papers' claims fit each other. */
class PaperFiguresTest {
    private static final Path EXPERIMENTS = Path.of("../../experiments");

    static List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(EXPERIMENTS)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyFileLoadsAndItsClaimsNameItsCurves(String file) {
        Experiment experiment = Links.read(EXPERIMENTS.resolve(file));
        for (PaperFigure figure : Papers.figures()) {
            if (file.equals(figure.name() + ".yaml")) {
                assertThat(experiment.curves().stream().flatMap(curve -> curve.points().stream()))
                        .as("a stop on time would not be repeatable")
                        .allMatch(point -> point.stop().seconds().isEmpty());
                figure.checkCurves(experiment);
            }
        }
    }

    @Test
    void everyFigureHasAFileAndEveryFileNamedAfterAPaperIsAFigure() throws IOException {
        assertThat(files().stream()
                        .filter(file -> Papers.all().stream().anyMatch(paper -> file.startsWith(paper.name() + "-"))))
                .containsExactlyInAnyOrderElementsOf(Papers.figures().stream()
                        .map(figure -> figure.name() + ".yaml")
                        .toList());
    }
}
