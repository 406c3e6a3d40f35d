package org.smradio.launcher.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.output.Backups;
import org.smradio.host.output.Inputs;
import org.smradio.host.reports.figure.AxisLimits;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.overlay.CurveChoice;
import org.smradio.host.reports.overlay.Overlay;
import org.smradio.host.reports.overlay.PlotOptions;
import org.smradio.host.reports.plot.PlotFormat;
import org.smradio.launcher.cli.common.CommandBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plot", description = "Draws results and your own CSV files in one figure.", sortOptions = false)
final class PlotCommand extends CommandBase implements Callable<Integer> {
    @Parameters(
            paramLabel = "DIR_OR_CSV",
            arity = "1..*",
            description =
                    "A results folder, the frames.csv of a live link, or a CSV file. That file has the columns curve, x and y, or x and one column for each curve.")
    private List<Path> sources;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "The file to write. Its extension is .svg, .pdf or .png.")
    private Path out;

    @Option(
            names = "--x",
            paramLabel = "COLUMN",
            description = "The column for x: its name, or in a CSV file its number from 1.")
    private Optional<String> x = Optional.empty();

    @Option(names = "--y", paramLabel = "COLUMN", description = "The column for y. Repeat it for several.")
    private List<String> y = new ArrayList<>();

    @Option(names = "--curve", paramLabel = "COLUMN", description = "The column that names the curves in a CSV file.")
    private Optional<String> curve = Optional.empty();

    @Option(
            names = "--title",
            paramLabel = "TEXT",
            description = "The title of the figure (default: the title of the runs, if they share one).")
    private Optional<String> title = Optional.empty();

    @Option(
            names = "--x-label",
            paramLabel = "TEXT",
            description = "The title of the x axis. With it, columns of different names may share the axis.")
    private Optional<String> xLabel = Optional.empty();

    @Option(
            names = "--y-label",
            paramLabel = "TEXT",
            description = "The title of the y axis. With it, columns of different names may share the axis.")
    private Optional<String> yLabel = Optional.empty();

    @Option(
            names = "--x-scale",
            paramLabel = "SCALE",
            description = "The scale of the x axis: linear, log or auto (default: auto).")
    private String xScale = "auto";

    @Option(
            names = "--y-scale",
            paramLabel = "SCALE",
            description = "The scale of the y axis: linear, log or auto (default: auto).")
    private String yScale = "auto";

    @Option(names = "--x-min", paramLabel = "NUMBER", description = "The left end of the x axis.")
    private Optional<Double> xMin = Optional.empty();

    @Option(names = "--x-max", paramLabel = "NUMBER", description = "The right end of the x axis.")
    private Optional<Double> xMax = Optional.empty();

    @Option(names = "--y-min", paramLabel = "NUMBER", description = "The lower end of the y axis, such as 1e-5.")
    private Optional<Double> yMin = Optional.empty();

    @Option(names = "--y-max", paramLabel = "NUMBER", description = "The upper end of the y axis.")
    private Optional<Double> yMax = Optional.empty();

    @Option(
            names = "--only",
            paramLabel = "NAME",
            description =
                    "Draws only this curve; * matches any text. Repeat it for more curves, in the order that you want in the legend.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--rename",
            arity = "2",
            paramLabel = "OLD NEW",
            hideParamSyntax = true,
            description = "Gives a curve another name in the legend.")
    private List<String> rename = new ArrayList<>();

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "The decimal mark, point or comma, for a CSV file in which it is ambiguous.")
    private Optional<String> decimal = Optional.empty();

    @Override
    public Integer call() throws IOException {
        PlotFormat format = PlotFormat.of(out);
        Figure figure = Overlay.of(sources, choices(), err()::println);
        try (Inputs inputs = new Inputs()) {
            for (Path source : sources) {
                inputs.add(source);
            }
            Backups.replace(out, format.draw(figure, warning -> err().println("Warning: " + warning)), err()::println);
        }
        out().println("Wrote " + out);
        return ExitCode.OK;
    }

    private PlotOptions choices() {
        Map<String, String> renamed = new LinkedHashMap<>();
        for (int i = 0; i < rename.size(); i += 2) {
            renamed.put(rename.get(i), rename.get(i + 1));
        }
        PlotOptions.Appearance appearance = new PlotOptions.Appearance(
                title,
                xLabel,
                yLabel,
                oneOf(PlotOptions.Spacing.values(), xScale, "--x-scale"),
                oneOf(PlotOptions.Spacing.values(), yScale, "--y-scale"),
                new AxisLimits(xMin, xMax),
                new AxisLimits(yMin, yMax),
                new CurveChoice(only, renamed));
        return new PlotOptions(
                curve, x, y, decimal.map(typed -> oneOf(PlotOptions.Decimal.values(), typed, "--decimal")), appearance);
    }

    private static <T extends Enum<T>> T oneOf(T[] values, String typed, String option) {
        List<String> names = Arrays.stream(values)
                .map(value -> value.name().toLowerCase(Locale.ROOT))
                .toList();
        return Words.match(typed, names)
                .map(name -> values[names.indexOf(name)])
                .orElseThrow(() -> new BadInputException(
                        option + " cannot be " + Words.quote(typed) + ".",
                        "Choose from " + String.join(", ", names) + "."));
    }
}
