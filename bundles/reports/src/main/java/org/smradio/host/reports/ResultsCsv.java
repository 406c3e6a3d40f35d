package org.smradio.host.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.Value;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Sweep;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;
import org.smradio.host.simulation.RunResult;

/** results.csv, by RFC 4180. */
final class ResultsCsv {
    private ResultsCsv() {}

    static String of(RunResult run) {
        List<String> columns = columns(run.experiment());
        Optional<String> sweptKey = run.experiment().sweep().map(Sweep::key).filter(key -> !columns.contains(key));

        StringBuilder csv = new StringBuilder();
        appendRow(csv, "curve", columns, sweptKey);
        for (CurveResult curve : run.curves()) {
            String name = Csv.text(curve.curve().name());
            for (PointResult result : curve.points()) {
                Optional<String> swept = sweptKey.map(key -> cell(result.point().swept()));
                rows(result, run.experiment()).forEach(numbers -> appendRow(csv, name, numbers, swept));
            }
        }
        return csv.toString();
    }

    private static List<String> columns(Experiment experiment) {
        if (experiment.measuresSpectrum()) {
            return SpectrumResults.columns(experiment);
        }
        return experiment.axis() == Experiment.Axis.PAPR
                ? List.of("ccdf", "papr_db")
                : PointField.COLUMNS.stream().map(PointField::name).toList();
    }

    private static List<List<String>> rows(PointResult result, Experiment experiment) {
        if (result.outcome() instanceof PowerSpectrum) {
            return SpectrumResults.rows(result, experiment).stream()
                    .map(row -> row.stream()
                            .map(number -> cell(PointField.finite(number)))
                            .toList())
                    .toList();
        }
        if (result.outcome() instanceof PaprCcdf papr) {
            return papr.levels().stream()
                    .map(level ->
                            List.of(cell(PointField.finite(level.ccdf())), cell(PointField.finite(level.paprDb()))))
                    .toList();
        }
        return List.of(PointField.COLUMNS.stream()
                .map(field -> cell(field.read().apply(result)))
                .toList());
    }

    private static void appendRow(StringBuilder csv, String first, List<String> middle, Optional<String> last) {
        List<String> cells = new ArrayList<>(List.of(first));
        cells.addAll(middle);
        last.ifPresent(cells::add);
        csv.append(Csv.row(cells));
    }

    static String cell(Optional<Value> content) {
        return content.map(value -> value instanceof Value.Whole || value instanceof Value.Real
                        ? value.text()
                        : Csv.text(value.text()))
                .orElse("");
    }
}
