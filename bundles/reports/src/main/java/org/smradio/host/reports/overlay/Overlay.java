package org.smradio.host.reports.overlay;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.figure.Series;

/** Makes one figure of run folders and tables. */
public final class Overlay {
    private static final int MAX_CURVES = 1000;
    private static final double HOUR = 3600;

    private final PlotOptions choices;
    private final PlotOptions.Appearance appearance;
    private final Consumer<String> notes;
    private final List<Trace> traces = new ArrayList<>();
    private final Set<String> titles = new HashSet<>();
    private boolean complete = true;

    private Overlay(PlotOptions choices, Consumer<String> notes) {
        this.choices = choices;
        this.appearance = choices.appearance();
        this.notes = notes;
    }

    /** Tells {@code notes} what was chosen for the user, and what was left out. */
    public static Figure of(List<Path> sources, PlotOptions choices, Consumer<String> notes) {
        Overlay overlay = new Overlay(showsBler(sources, choices) ? choices.withY("bler") : choices, notes);
        Set<Path> seen = new HashSet<>();
        sources.stream()
                .filter(source -> seen.add(source.toAbsolutePath().normalize()))
                .forEach(overlay::read);
        return overlay.figure();
    }

    /** Runs whose own plots show the BLER do so here too, if all tables beside them have one. */
    private static boolean showsBler(List<Path> sources, PlotOptions choices) {
        List<Path> runs = sources.stream()
                .filter(source -> isRun(source) && Files.isRegularFile(RunFolder.fileOf(source)))
                .toList();
        return choices.y().isEmpty()
                && !runs.isEmpty()
                && runs.stream().allMatch(run -> new RunFolder(run).plotsBler())
                && sources.stream()
                        .filter(source -> !runs.contains(source))
                        .allMatch(table -> Files.isRegularFile(table)
                                && !table.endsWith(FrameLogTable.NAME)
                                && new UserTable(table, choices).hasBler());
    }

    private static boolean isRun(Path source) {
        return Files.isDirectory(source)
                || source.toString().toLowerCase(Locale.ROOT).endsWith(".json");
    }

    private void read(Path source) {
        if (Files.notExists(source)) {
            throw new BadInputException(
                            "there is no such file or folder.", "Give a folder that smradio run wrote, or a CSV file.")
                    .at(source.toString());
        }
        Optional<List<Trace>> log = FrameLogTable.traces(source, choices, notes);
        if (log.isPresent()) {
            traces.addAll(log.get());
        } else if (isRun(source)) {
            RunFolder run = new RunFolder(source);
            traces.addAll(run.traces(choices, notes));
            titles.add(run.title());
            complete &= run.isComplete();
        } else {
            UserTable table = new UserTable(source, choices);
            traces.addAll(table.traces());
            table.notes().forEach(notes);
        }
        if (traces.size() > MAX_CURVES) {
            throw new BadInputException(
                            "the figure would have more than " + MAX_CURVES + " curves, which is the limit.",
                            "Choose columns with --curve and --y.")
                    .at(source.toString());
        }
    }

    /** Gives each curve its name in the legend, and keeps the chosen ones. */
    private void chooseCurves() {
        List<Path> sources = traces.stream().map(Trace::source).distinct().toList();
        Map<Path, String> sourceNames =
                sources.stream().collect(Collectors.toMap(source -> source, source -> shortName(source, sources)));
        List<String> names = traces.stream()
                .map(trace -> name(trace, sourceNames.get(trace.source())))
                .toList();
        List<String> shown = appearance.curves().rename(names);
        List<Trace> chosen = appearance.curves().among(names).stream()
                .map(i -> traces.get(i).named(shown.get(i)))
                .toList();
        traces.clear();
        traces.addAll(chosen);
    }

    private Figure figure() {
        chooseCurves();
        Quantity y = shared(Trace::y);
        if (appearance.yLabel().isEmpty()) {
            refuseAny(trace -> trace.y().isNamed() && !trace.y().key().equals(y.key()), Trace::y, "y");
        }
        Quantity x = alignX();
        boolean yLog = appearance.yScale() == PlotOptions.Spacing.AUTO
                ? suitsLog(y)
                : appearance.yScale() == PlotOptions.Spacing.LOG;
        List<Series> series = series(sample ->
                (!yLog || sample.y() > 1e-300) && (appearance.xScale() != PlotOptions.Spacing.LOG || sample.x() > 0));
        if (series.stream().allMatch(one -> one.samples().isEmpty())) {
            throw new BadInputException(
                    "There is no point to draw.",
                    "Choose other columns with --x and --y, or --y-scale linear for values of zero or less.");
        }
        Figure figure = Figure.fitted(
                appearance.title().orElse(titles.size() == 1 ? titles.iterator().next() : ""),
                appearance.xLabel().map(Label::of).orElse(x.title()),
                values -> xScale(x, values),
                appearance.yLabel().map(Label::of).orElse(y.title()),
                yLog,
                series,
                complete ? "" : "A run is incomplete: only its finished points are shown.",
                appearance.xLimits(),
                appearance.yLimits());
        if (series.stream().flatMap(one -> one.samples().stream()).noneMatch(figure::shows)) {
            notes.accept("No point lies within the limits of the axes.");
        }
        return figure;
    }

    /** The first quantity that has a name, or else the header that all have in common. */
    private Quantity shared(Function<Trace, Quantity> axis) {
        List<Quantity> all = traces.stream().map(axis).distinct().toList();
        return all.stream()
                .filter(Quantity::isNamed)
                .findFirst()
                .orElse(all.size() == 1 ? all.get(0) : Quantity.UNNAMED);
    }

    /** Takes the first source's axis, or else the first to which all can be converted. */
    private Quantity alignX() {
        Quantity axis = traces.stream()
                .map(Trace::x)
                .filter(Quantity::isNamed)
                .distinct()
                .filter(candidate ->
                        traces.stream().allMatch(trace -> trace.along(candidate).isPresent()))
                .findFirst()
                .orElse(shared(Trace::x));
        if (appearance.xLabel().isEmpty()) {
            refuseAny(trace -> trace.along(axis).isEmpty(), Trace::x, "x");
        }
        if (axis.isNamed()) {
            traces.stream()
                    .filter(trace -> !trace.x().key().equals(axis.key()))
                    .map(trace -> trace.source() + ": x is "
                            + (trace.x().isNamed() && trace.along(axis).isPresent() ? "converted to " : "taken to be ")
                            + axis.name() + ".")
                    .distinct()
                    .forEach(notes);
        }
        traces.replaceAll(trace -> trace.along(axis).orElse(trace));
        if (axis.key().equals(Quantity.HERTZ) && appearance.xLabel().isEmpty()) {
            traces.replaceAll(trace -> trace.moved(axis, hertz -> hertz / 1e6));
        }
        return appearance.xLabel().isEmpty() ? inHoursIfLong(axis) : axis;
    }

    /** For the log of a live link. */
    private Quantity inHoursIfLong(Quantity axis) {
        boolean isLong = List.of(FrameLogTable.AIR_TIME, FrameLogTable.CLOCK_TIME)
                        .contains(axis)
                && traces.stream().flatMap(trace -> trace.samples().stream()).anyMatch(one -> one.x() > 3 * HOUR);
        if (!isLong) {
            return axis;
        }
        Quantity hours = new Quantity(axis.key(), axis.name().replace("(s)", "(h)"));
        traces.replaceAll(trace -> trace.moved(hours, seconds -> seconds / HOUR));
        return hours;
    }

    private void refuseAny(Predicate<Trace> mismatch, Function<Trace, Quantity> quantity, String axis) {
        Optional<Trace> odd = traces.stream().filter(mismatch).findFirst();
        if (odd.isPresent()) {
            Trace first = traces.stream()
                    .filter(trace -> quantity.apply(trace).isNamed())
                    .findFirst()
                    .orElseThrow();
            throw new BadInputException(
                            axis + " is "
                                    + Words.quote(quantity.apply(odd.get()).name()) + " here, but "
                                    + Words.quote(quantity.apply(first).name()) + " in " + first.source()
                                    + ", and the data allow no conversion.",
                            "Plot them separately, or choose a column that both have with --" + axis
                                    + ". If they are the same thing, name the axis with --" + axis + "-label.")
                    .at(odd.get().source().toString());
        }
    }

    /** Rates, and whatever else looks like them or spans decades. */
    private boolean suitsLog(Quantity y) {
        if (y.isRate() || y.isInDecibels() || y.isInformation() || y.equals(FrameLogTable.FRAME_ERRORS)) {
            return y.isRate();
        }
        double[] heights = traces.stream()
                .flatMap(trace -> trace.samples().stream())
                .mapToDouble(Sample::y)
                .filter(height -> height != 0)
                .sorted()
                .toArray();
        return heights.length > 0
                && heights[0] > 0
                && (heights[heights.length - 1] <= 1 || heights[heights.length - 1] > 1e3 * heights[0]);
    }

    private Scale xScale(Quantity x, List<Double> values) {
        return switch (appearance.xScale()) {
            case LINEAR -> Scale.linear(values);
            case LOG ->
                Scale.decades(
                        Collections.min(values), Math.max(Collections.max(values), 1.01 * Collections.min(values)));
            case AUTO -> x.isInDecibels() || !x.isNamed() ? Scale.linear(values) : Scale.linearOrLogarithmic(values);
        };
    }

    /** The curves, and then their theory. */
    private List<Series> series(Predicate<Sample> drawable) {
        List<Series> curves = new ArrayList<>();
        List<Series> theoryLines = new ArrayList<>();
        for (Trace trace : traces) {
            String name = trace.name();
            List<Sample> kept = trace.samples().stream().filter(drawable).toList();
            if (kept.size() < trace.samples().size()) {
                notes.accept(
                        "%s: left out %d of the %d points of %s, since a logarithmic axis cannot show values of zero or less."
                                .formatted(
                                        trace.source(),
                                        trace.samples().size() - kept.size(),
                                        trace.samples().size(),
                                        Words.quote(name)));
            }
            trace.lines().forEach(line -> theoryLines.add(line.beside(name, curves.size(), drawable)));
            curves.add(new Series(name, kept));
        }
        return Stream.concat(curves.stream(), theoryLines.stream()).toList();
    }

    private String name(Trace trace, String sourceName) {
        if (trace.name().isEmpty()) {
            return sourceName;
        }
        boolean clashes = traces.stream()
                .anyMatch(other ->
                        other.name().equals(trace.name()) && !other.source().equals(trace.source()));
        return clashes ? trace.name() + " (" + sourceName + ")" : trace.name();
    }

    /** The shortest end of a path that distinguishes it from the others. */
    private static String shortName(Path source, List<Path> sources) {
        for (int parts = 1; ; parts++) {
            int count = parts;
            String end = end(source, count);
            boolean unique = sources.stream()
                            .filter(other -> end(other, count).equals(end))
                            .count()
                    == 1;
            if (unique || end.equals(end(source, count + 1))) {
                return end;
            }
        }
    }

    private static String end(Path source, int parts) {
        Path path = source.toAbsolutePath().normalize();
        int count = path.getNameCount();
        String end = count == 0
                ? ""
                : path.subpath(Math.max(0, count - parts), count).toString();
        return end.replaceFirst("(?i)\\.(csv|tsv|txt|dat)$", "");
    }
}
