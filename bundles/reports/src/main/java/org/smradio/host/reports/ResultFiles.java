package org.smradio.host.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.output.AtomicFile;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.plot.SvgPlot;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.store.ResultFolder;

/** The files of a run, finished or not. Each is replaced in one step: a failure leaves the old one whole. */
public final class ResultFiles {
    /** Of results.json and the CSV files beside it. */
    public static final int FORMAT_VERSION = 1;

    private static final String CSV = "results.csv";
    private static final String JSON = "results.json";
    private static final String THEORY = "theory.csv";
    private static final String PLOT = "plot.svg";
    private static final String REQUIRED_CSV = "required-snr.csv";
    private static final String REQUIRED_PLOT = "required-snr.svg";
    private static final String REPORT = "report.html";

    public static final List<String> NAMES = List.of(CSV, JSON, PLOT, REPORT);

    private ResultFiles() {}

    /** {@link #NAMES}, and the files of theory and of a target where the experiment has them. */
    public static List<String> names(Experiment experiment) {
        List<String> names = new ArrayList<>(NAMES);
        if (hasTheory(experiment)) {
            names.add(names.indexOf(PLOT), THEORY);
        }
        if (experiment.hasTarget()) {
            names.add(REQUIRED_CSV);
            experiment.sweep().ifPresent(sweep -> names.add(REQUIRED_PLOT));
        }
        return names;
    }

    /** Locks the folder for the files of a run that is about to begin, as {@link ResultFolder#open} does. */
    public static ResultFolder open(RunResult run, Path dir, Consumer<String> notes) throws IOException {
        boolean otherTheory = Files.isRegularFile(dir.resolve(THEORY)) && isOtherTheory(dir.resolve(THEORY), run);
        boolean hadTarget = hasHeader(dir.resolve(REQUIRED_CSV), RequiredSnrReport.COLUMNS);
        List<String> names = names(run.experiment());
        Optional<ExperimentCopy> copy = ExperimentCopy.in(dir, run.experiment());
        if (copy.isPresent() && copy.get().isOutput()) {
            names.add(copy.get().name());
        }
        ResultFolder folder = ResultFolder.open(run.experiment(), dir, names, notes);
        Stream.of(REQUIRED_CSV, REQUIRED_PLOT)
                .filter(name -> hadTarget && !names.contains(name) && Files.exists(dir.resolve(name)))
                .forEach(folder::markOutdated);
        if (otherTheory) {
            folder.markOutdated(THEORY);
        }
        return folder;
    }

    /** Where the run has no theory, a file of the user's may keep that name. */
    private static boolean isOtherTheory(Path file, RunResult run) throws IOException {
        if (hasTheory(run.experiment())) {
            return !Arrays.equals(
                    Files.readAllBytes(file), ResultRows.theoryCsv(run).getBytes(UTF_8));
        }
        return hasHeader(file, ResultRows.THEORY_COLUMNS);
    }

    private static boolean hasHeader(Path file, List<String> columns) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        byte[] header = String.join(",", columns).getBytes(UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(header.length), header);
        }
    }

    private static boolean hasTheory(Experiment experiment) {
        return experiment.curves().stream().anyMatch(curve -> !curve.bounds().isEmpty());
    }

    /** Writes the tables and the copy of the experiment, creating {@code dir} if need be. Quick: it loads no drawing code. */
    public static void writeTables(RunResult run, Path dir) throws IOException {
        byte[] csv = ResultRows.csv(run).getBytes(UTF_8);
        Optional<ExperimentCopy> copy = ExperimentCopy.in(dir, run.experiment());
        byte[] json = ResultsJson.of(run);
        AtomicFile.write(dir.resolve(CSV), csv);
        AtomicFile.write(dir.resolve(JSON), json);
        if (hasTheory(run.experiment())) {
            AtomicFile.write(dir.resolve(THEORY), ResultRows.theoryCsv(run).getBytes(UTF_8));
        }
        if (run.experiment().hasTarget()) {
            AtomicFile.write(
                    dir.resolve(REQUIRED_CSV), new RequiredSnrReport(run).csv().getBytes(UTF_8));
        }
        if (copy.isPresent()) {
            copy.get().write();
        }
    }

    /**
     * Writes the plots and report.html, creating {@code dir} if need be.
     *
     * @throws IOException also where this machine cannot draw; the message then says what to install
     */
    public static void writeFigures(RunResult run, Path dir) throws IOException {
        writeFigures(run, ErrorMetric.of(run.experiment()), dir);
    }

    /** As {@link #writeFigures(RunResult, Path)}, with this rate on the y axis. */
    public static void writeFigures(RunResult run, ErrorMetric rate, Path dir) throws IOException {
        Figure figure = ResultFigure.of(run, rate);
        String plot = SvgPlot.document(figure);
        String report = new HtmlReport(run, SvgPlot.inline(figure), ExperimentCopy.in(dir, run.experiment())).html();
        AtomicFile.write(dir.resolve(PLOT), plot.getBytes(UTF_8));
        AtomicFile.write(dir.resolve(REPORT), report.getBytes(UTF_8));
        if (names(run.experiment()).contains(REQUIRED_PLOT)) {
            AtomicFile.write(
                    dir.resolve(REQUIRED_PLOT),
                    SvgPlot.document(new RequiredSnrReport(run).figure()).getBytes(UTF_8));
        }
    }
}
