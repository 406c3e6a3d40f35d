package org.smradio.embed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.smradio.api.Value;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.reports.ResultRows;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.store.ResultFolder;

/** A finished run: the table of {@code results.csv}, curve by curve. Immutable. */
public final class Results {
    private final RunResult run;
    private final List<String> warnings;

    Results(RunResult run, List<String> warnings) {
        this.run = run;
        this.warnings = List.copyOf(warnings);
    }

    /** The names of the curves, in the experiment's order. */
    public List<String> curves() {
        return run.curves().stream().map(curve -> curve.curve().name()).toList();
    }

    /** What {@link #values} takes: the columns of {@code results.csv} after the first. */
    public List<String> columns() {
        return ResultRows.columns(run.experiment());
    }

    /**
     * One column of one curve, with NaN for a cell that holds no number.
     *
     * @throws IllegalArgumentException if there is no such curve or column; the message lists those that exist
     */
    public double[] values(String curve, String column) {
        int cell = indexOf("column", column, columns());
        return ResultRows.of(run.curves().get(indexOf("curve", curve, curves())), run.experiment()).stream()
                .mapToDouble(row -> row.get(cell).map(Results::number).orElse(Double.NaN))
                .toArray();
    }

    /** What {@code smradio run} would have warned of, such as a prefix that is too short for the channel. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Writes the tables of {@code smradio run}, which {@code smradio plot} draws. Earlier results in the folder are moved to
     * a subfolder, whose name is logged.
     */
    public void save(Path folder) throws IOException {
        System.Logger log = System.getLogger(Results.class.getName());
        try (ResultFolder locked = ResultFiles.open(run, folder, note -> log.log(System.Logger.Level.INFO, note))) {
            locked.clear();
            ResultFiles.writeTables(run, folder);
        }
    }

    private static int indexOf(String what, String name, List<String> names) {
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    "There is no %s \"%s\". Choose from: \"%s\".".formatted(what, name, String.join("\", \"", names)));
        }
        return names.indexOf(name);
    }

    private static double number(Value value) {
        if (value instanceof Value.Whole whole) {
            return (double) whole.value();
        }
        if (value instanceof Value.Fraction fraction) {
            return fraction.value();
        }
        return value instanceof Value.Real real ? real.value() : Double.NaN;
    }
}
