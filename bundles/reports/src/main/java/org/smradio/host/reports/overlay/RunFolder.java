package org.smradio.host.reports.overlay;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.smradio.api.BadInputException;
import org.smradio.files.TextFiles;
import org.smradio.host.experiment.Bound;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.reports.InformationFigure;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.reports.ResultRows;
import org.smradio.host.reports.figure.Sample;

/** Reads the curves of a run from its results.json. */
final class RunFolder {
    private static final int MAX_MEGABYTES = 256;

    private final Path source;
    private final JsonNode run;

    /** @param source the folder, or the file itself */
    RunFolder(Path source) {
        this.source = source;
        Path file = fileOf(source);
        if (!Files.isRegularFile(file)) {
            throw fault("this folder has no results.json.", "Give a folder that smradio run wrote, or a CSV file.");
        }
        try {
            run = JsonMapping.MAPPER.readTree(TextFiles.read(file, file.toString(), MAX_MEGABYTES));
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null
                    ? ""
                    : ", in line " + e.getLocation().getLineNr();
            throw fault(
                    "the results are not valid JSON" + line + ".",
                    "Run the experiment again; finished points are kept.");
        }
        if (number(run, "format_version") > ResultFiles.FORMAT_VERSION) {
            throw fault(
                    "these results have format version " + run.path("format_version")
                            + ", and this smradio reads up to " + ResultFiles.FORMAT_VERSION + ".",
                    "Update smradio.");
        }
        if (number(run, "format_version") != ResultFiles.FORMAT_VERSION) {
            throw fault(
                    "these are not results of format version " + ResultFiles.FORMAT_VERSION + ".",
                    "Plot them with the smradio that wrote them, or give a CSV file.");
        }
        refuseHugeNumbers("curves", run.path("curves"));
    }

    static Path fileOf(Path source) {
        return Files.isDirectory(source) ? source.resolve("results.json") : source;
    }

    private void refuseHugeNumbers(String name, JsonNode value) {
        // A plugin's settings are not drawn, and may be of any size.
        if (value.isObject() && !name.equals("settings")) {
            value.forEachEntry(this::refuseHugeNumbers);
        } else if (value.isArray()) {
            value.forEach(item -> refuseHugeNumbers(name, item));
        } else if (Math.abs(value.doubleValue()) > CellParser.LARGEST) {
            throw fault(
                    "a value of " + Words.quote(name) + " is beyond 1e100, which is the limit.",
                    "Run the experiment again; finished points are kept.");
        }
    }

    String title() {
        return run.path("title").asText("");
    }

    boolean isComplete() {
        return run.path("complete").booleanValue();
    }

    boolean plotsBler() {
        return run.path("plotted_rate").asText("").equals("bler");
    }

    List<Trace> traces(PlotOptions choices, Consumer<String> notes) {
        String axis = run.path("x_axis").asText("");
        List<JsonNode> rows = run.path("curves")
                .valueStream()
                .flatMap(curve -> rows(curve, axis).stream())
                .toList();
        if (rows.isEmpty()) {
            throw fault("this run has no finished points.", "Finish it with smradio run, or leave it out.");
        }
        List<String> fields = rows.stream()
                .flatMap(JsonNode::propertyStream)
                .filter(field -> field.getValue().isNumber())
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        // A column's number can only be meant for a table.
        Predicate<String> isName = typed -> !typed.matches("\\d+");
        String x = choices.x().filter(isName).map(typed -> field(typed, fields)).orElse(axis);
        List<String> ys = choices.y().stream()
                .filter(isName)
                .map(typed -> field(typed, fields))
                .toList();
        List<String> shown = ys.isEmpty()
                ? Quantity.USUAL_Y.stream().filter(fields::contains).limit(1).toList()
                : ys;
        notes.accept(source + ": x is " + Words.quote(quantity(x).name()) + "; y is "
                + String.join(", ", shown.stream().map(Words::quote).toList()) + ".");
        return run.path("curves")
                .valueStream()
                .flatMap(curve -> shown.stream().map(y -> trace(curve, rows(curve, axis), x, y, shown)))
                .toList();
    }

    private static List<JsonNode> rows(JsonNode curve, String x) {
        return curve.path("points")
                .valueStream()
                .flatMap(point -> ResultRows.rows(point, x).stream())
                .toList();
    }

    private static double number(JsonNode row, String name) {
        return row.path(name).isNumber() ? row.get(name).doubleValue() : Double.NaN;
    }

    private Trace trace(JsonNode curve, List<JsonNode> rows, String x, String y, List<String> allYs) {
        boolean oneOfSeveral = allYs.size() > 1;
        List<Trace.Line> lines = new ArrayList<>();
        for (JsonNode line : curve.path("theory")) {
            Bound.named(line.path("name").asText(""))
                    .ifPresent(bound -> lines.add(new Trace.Line(Optional.of(bound), samples(rows(line, x), x, y))));
        }
        List<Sample> simulated = samples(rows, x, "simulated_" + y);
        if (simulated.stream().anyMatch(sample -> sample.y() > 0)) {
            lines.add(new Trace.Line(Optional.empty(), simulated));
        }
        List<Sample> samples = samples(rows, x, y);
        boolean swapped = x.equals(Quantity.PRIOR)
                && y.equals(Quantity.EXTRINSIC)
                && curve.path("points").path(0).path("component").asText("").equals("decoder");
        return new Trace(
                source,
                curve.path("name").asText("") + (oneOfSeveral ? ", " + y : ""),
                quantity(x),
                oneOfSeveral
                        ? Quantity.ofSeveral(allYs.stream().map(this::quantity).toList())
                        : quantity(y),
                swapped ? InformationFigure.swapAxes(samples) : samples,
                Trace.commonOffset(
                        rows.stream().mapToDouble(row -> number(row, Quantity.SNR) - number(row, Quantity.EBN0))),
                lines);
    }

    private static List<Sample> samples(List<JsonNode> rows, String x, String y) {
        return rows.stream()
                .map(row -> Trace.sample(
                        Quantity.of(y),
                        number(row, x),
                        number(row, y),
                        number(row, y + "_low"),
                        number(row, y + "_high")))
                .filter(sample -> Double.isFinite(sample.x()) && Double.isFinite(sample.y()))
                .toList();
    }

    private String field(String typed, List<String> fields) {
        return fields.stream()
                .filter(field -> field.equals(typed)
                        || quantity(field).key().equals(Quantity.of(typed).key()))
                .findFirst()
                .orElseThrow(() -> fault(
                        "this run has no column " + Words.quote(typed) + ".",
                        "Choose from " + String.join(", ", fields) + ". Column numbers apply only to CSV files."));
    }

    private Quantity quantity(String field) {
        if (field.equals(Quantity.THROUGHPUT.key())) {
            return Quantity.THROUGHPUT;
        }
        return Quantity.of(
                field.equals("sweep_value") ? run.path("sweep").path("key").asText("") : field);
    }

    private BadInputException fault(String problem, String fix) {
        return new BadInputException(problem, fix).at(source.toString());
    }
}
