package org.smradio.host.reports.overlay;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.files.TextFiles;
import org.smradio.host.experiment.Bound;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.reports.ResultFiles;
import org.smradio.host.reports.figure.Sample;

/** Reads the curves of a run from its results.json. */
final class RunFolder {
    private static final int MOST_MEGABYTES = 256;

    private final Path source;
    private final Fields run;

    /** An object of JSON. */
    private record Fields(Map<?, ?> map) {
        String text(String name) {
            return map.get(name) instanceof String text ? text : "";
        }

        double number(String name) {
            return map.get(name) instanceof Number number ? number.doubleValue() : Double.NaN;
        }

        Fields object(String name) {
            return new Fields(map.get(name) instanceof Map<?, ?> inner ? inner : Map.of());
        }

        List<Fields> objects(String name) {
            return map.get(name) instanceof List<?> list
                    ? list.stream()
                            .map(item -> new Fields(item instanceof Map<?, ?> inner ? inner : Map.of()))
                            .toList()
                    : List.of();
        }

        /** Itself, unless it holds a distribution or a spectrum. */
        Stream<Fields> rows(String x) {
            if (map.get(x) instanceof List<?> places && map.get("psd_db") instanceof List<?> heights) {
                return IntStream.range(0, Math.min(places.size(), heights.size()))
                        .mapToObj(i -> new Fields(Map.of(
                                x,
                                Objects.requireNonNullElse(places.get(i), ""),
                                "psd_db",
                                Objects.requireNonNullElse(heights.get(i), ""))));
            }
            return map.containsKey("levels") ? objects("levels").stream() : Stream.of(this);
        }
    }

    /** @param source the folder, or the file itself */
    RunFolder(Path source) {
        this.source = source;
        Path file = Files.isDirectory(source) ? source.resolve("results.json") : source;
        if (!Files.isRegularFile(file)) {
            throw fault("this folder has no results.json.", "Give a folder that smradio run wrote, or a CSV file.");
        }
        try {
            run = new Fields(JSON.std.mapFrom(TextFiles.read(file, file.toString(), MOST_MEGABYTES)));
        } catch (IOException e) {
            throw fault("the results are not whole JSON.", "Run the experiment again; finished points are kept.");
        }
        if (run.number("format_version") > ResultFiles.FORMAT_VERSION) {
            throw fault(
                    "these results have format version " + run.map.get("format_version")
                            + ", and this smradio reads up to " + ResultFiles.FORMAT_VERSION + ".",
                    "Update smradio.");
        }
        if (run.number("format_version") != ResultFiles.FORMAT_VERSION) {
            throw fault(
                    "these are not results of format version " + ResultFiles.FORMAT_VERSION + ".",
                    "Plot them with the smradio that wrote them, or give a CSV file.");
        }
        refuseHugeNumbers("curves", run.map.get("curves"));
    }

    private void refuseHugeNumbers(String name, Object value) {
        if (value instanceof Map<?, ?> fields) {
            // A plugin's settings are not drawn, and may be of any size.
            fields.forEach((key, inner) -> refuseHugeNumbers(key.toString(), key.equals("settings") ? "" : inner));
        } else if (value instanceof List<?> items) {
            items.forEach(item -> refuseHugeNumbers(name, item));
        } else if (value instanceof Number number && Math.abs(number.doubleValue()) > Numbers.LARGEST) {
            throw fault(
                    "a value of " + Words.quote(name) + " is beyond 1e100, which is the limit.",
                    "Run the experiment again; finished points are kept.");
        }
    }

    String title() {
        return run.text("title");
    }

    boolean isComplete() {
        return run.map.get("complete") instanceof Boolean complete && complete;
    }

    List<Trace> traces(Choices choices, Consumer<String> notes) {
        String axis = run.text("x_axis");
        List<Fields> rows = run.objects("curves").stream()
                .flatMap(curve -> rows(curve, axis).stream())
                .toList();
        if (rows.isEmpty()) {
            throw fault("this run has no finished points.", "Finish it with smradio run, or leave it out.");
        }
        List<String> fields = rows.stream()
                .flatMap(row ->
                        row.map.keySet().stream().map(Object::toString).filter(name -> !Double.isNaN(row.number(name))))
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
        return run.objects("curves").stream()
                .flatMap(curve -> shown.stream().map(y -> trace(curve, rows(curve, axis), x, y, shown.size() > 1)))
                .toList();
    }

    private static List<Fields> rows(Fields curve, String axis) {
        return curve.objects("points").stream()
                .flatMap(point -> point.rows(axis))
                .toList();
    }

    private Trace trace(Fields curve, List<Fields> rows, String x, String y, boolean oneOfSeveral) {
        Map<Bound, List<Sample>> theory = new LinkedHashMap<>();
        for (Fields line : curve.objects("theory")) {
            Bound.named(line.text("name")).ifPresent(bound -> theory.put(bound, samples(line.objects("points"), x, y)));
        }
        return new Trace(
                source,
                curve.text("name") + (oneOfSeveral ? ", " + y : ""),
                quantity(x),
                oneOfSeveral ? Quantity.UNNAMED : quantity(y),
                samples(rows, x, y),
                Trace.commonOffset(
                        rows.stream().mapToDouble(row -> row.number(Quantity.SNR) - row.number(Quantity.EBN0))),
                theory);
    }

    private static List<Sample> samples(List<Fields> rows, String x, String y) {
        return rows.stream()
                .map(row -> Trace.sample(row.number(x), row.number(y), row.number(y + "_low"), row.number(y + "_high")))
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
                        "Choose from " + String.join(", ", fields)
                                + ". A column's number applies to CSV files alone."));
    }

    private Quantity quantity(String field) {
        return Quantity.of(field.equals("sweep_value") ? run.object("sweep").text("key") : field);
    }

    private BadInputException fault(String problem, String fix) {
        return new BadInputException(problem, fix).at(source.toString());
    }
}
