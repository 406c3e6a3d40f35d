package org.smradio.host.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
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
    private static final String PLOT = "plot.svg";
    private static final String REPORT = "report.html";

    public static final List<String> NAMES = List.of(CSV, JSON, PLOT, REPORT);

    private ResultFiles() {}

    /** {@link #NAMES}, and theory.csv where the experiment has theory. */
    public static List<String> names(Experiment experiment) {
        return TheoryResults.areIn(experiment) ? List.of(CSV, JSON, TheoryResults.CSV, PLOT, REPORT) : NAMES;
    }

    /** Locks the folder for the files of a run that is about to begin, as {@link ResultFolder#open} does. */
    public static ResultFolder open(RunResult run, Path dir, Consumer<String> notes) throws IOException {
        boolean otherTheory = TheoryResults.isOutdated(run, dir);
        ResultFolder folder = ResultFolder.open(run.experiment(), dir, names(run.experiment()), notes);
        if (otherTheory) {
            folder.markOutdated(TheoryResults.CSV);
        }
        return folder;
    }

    /** Writes the CSV and JSON files, creating {@code dir} if need be. Quick: it loads no drawing code. */
    public static void writeTables(RunResult run, Path dir) throws IOException {
        byte[] csv = ResultRows.csv(run).getBytes(UTF_8);
        byte[] json = ResultsJson.of(run);
        AtomicFile.write(dir.resolve(CSV), csv);
        AtomicFile.write(dir.resolve(JSON), json);
        TheoryResults.writeTable(run, dir);
    }

    /**
     * Writes plot.svg and report.html, creating {@code dir} if need be.
     *
     * @throws IOException also where this machine cannot draw; the message then says what to install
     */
    public static void writeFigures(RunResult run, Path dir) throws IOException {
        writeFigures(run, ErrorMetric.BER, dir);
    }

    /** As {@link #writeFigures(RunResult, Path)}, with this rate on the y axis. */
    public static void writeFigures(RunResult run, ErrorMetric rate, Path dir) throws IOException {
        Figure measured = ResultFigure.of(run, rate);
        Figure figure = rate == ErrorMetric.BER ? TheoryResults.addTo(measured, run) : measured;
        String plot = SvgPlot.document(figure);
        String report = HtmlReport.of(run, SvgPlot.inline(figure));
        AtomicFile.write(dir.resolve(PLOT), plot.getBytes(UTF_8));
        AtomicFile.write(dir.resolve(REPORT), report.getBytes(UTF_8));
    }
}
