package org.smradio.host.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.Value;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Sweep;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;
import org.smradio.host.simulation.RunResult;

/** The table of results.csv, after its first column, as values. A cell is empty where its number does not exist. */
public final class ResultRows {
    private ResultRows() {}

    public static List<String> columns(Experiment experiment) {
        return Stream.concat(measured(experiment).stream(), sweptKey(experiment).stream())
                .toList();
    }

    public static List<List<Optional<Value>>> of(CurveResult curve, Experiment experiment) {
        List<List<Optional<Value>>> rows = new ArrayList<>();
        for (PointResult result : curve.points()) {
            List<Optional<Value>> swept = sweptKey(experiment).stream()
                    .map(key -> result.point().swept())
                    .toList();
            rows(result, experiment)
                    .forEach(row ->
                            rows.add(Stream.concat(row.stream(), swept.stream()).toList()));
        }
        return rows;
    }

    /** The text of results.csv. */
    static String csv(RunResult run) {
        StringBuilder csv = new StringBuilder(Csv.row("curve", columns(run.experiment()).stream()));
        for (CurveResult curve : run.curves()) {
            String name = Csv.text(curve.curve().name());
            of(curve, run.experiment())
                    .forEach(row -> csv.append(Csv.row(name, row.stream().map(Csv::cell))));
        }
        return csv.toString();
    }

    private static Optional<String> sweptKey(Experiment experiment) {
        return experiment
                .sweep()
                .map(Sweep::key)
                .filter(key -> !measured(experiment).contains(key));
    }

    private static List<String> measured(Experiment experiment) {
        if (experiment.measuresSpectrum()) {
            return SpectrumResults.columns(experiment);
        }
        return experiment.axis() == Experiment.Axis.PAPR
                ? List.of("ccdf", "papr_db")
                : PointField.COLUMNS.stream().map(PointField::name).toList();
    }

    private static List<List<Optional<Value>>> rows(PointResult result, Experiment experiment) {
        if (result.outcome() instanceof PowerSpectrum) {
            return SpectrumResults.rows(result, experiment).stream()
                    .map(row -> row.stream().map(PointField::finite).toList())
                    .toList();
        }
        if (result.outcome() instanceof PaprCcdf papr) {
            return papr.levels().stream()
                    .map(level -> List.of(PointField.finite(level.ccdf()), PointField.finite(level.paprDb())))
                    .toList();
        }
        return List.of(PointField.COLUMNS.stream()
                .map(field -> field.read().apply(result))
                .toList());
    }
}
