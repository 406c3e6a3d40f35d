package org.smradio.host.reports;

import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.Value;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.RunResult;

/** results.csv, by RFC 4180. */
final class ResultsCsv {
    private ResultsCsv() {}

    static String of(RunResult run) {
        StringBuilder csv = new StringBuilder();
        appendRow(csv, "curve", ResultRows.columns(run.experiment()).stream());
        for (CurveResult curve : run.curves()) {
            String name = Csv.text(curve.curve().name());
            ResultRows.of(curve, run.experiment())
                    .forEach(row -> appendRow(csv, name, row.stream().map(ResultsCsv::cell)));
        }
        return csv.toString();
    }

    private static void appendRow(StringBuilder csv, String first, Stream<String> rest) {
        csv.append(Csv.row(Stream.concat(Stream.of(first), rest).toList()));
    }

    static String cell(Optional<Value> content) {
        return content.map(value -> value instanceof Value.Whole || value instanceof Value.Real
                        ? value.text()
                        : Csv.text(value.text()))
                .orElse("");
    }
}
