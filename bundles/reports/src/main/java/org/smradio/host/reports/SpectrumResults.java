package org.smradio.host.reports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.reports.markup.Markup;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;
import org.smradio.host.simulation.RunResult;

/** What {@code measure: spectrum} puts into each of the result files. */
final class SpectrumResults {
    static final String READING = """
            ACLR is the power in the signal's channel over that in the worse of its two neighbours. EVM is the error after
            the receiver's filter and the best gain.<br/>
            Both are for all antennas together. A density is relative to its mean in the signal's channel.""";

    private record Field(String name, String title, ToDoubleFunction<PowerSpectrum> read) {}

    private static final List<Field> FIELDS = List.of(
            new Field("aclr_db", "ACLR (dB)", PowerSpectrum::aclrDb),
            new Field("aclr_lower_db", "Lower (dB)", PowerSpectrum::aclrLowerDb),
            new Field("aclr_upper_db", "Upper (dB)", PowerSpectrum::aclrUpperDb),
            new Field("evm_percent", "EVM (%)", PowerSpectrum::evmPercent),
            new Field("evm_db", "EVM (dB)", PowerSpectrum::evmDb),
            new Field("gain_db", "Gain (dB)", PowerSpectrum::gainDb),
            new Field("power_db", "Power (dB)", PowerSpectrum::powerDb));

    private SpectrumResults() {}

    /** A sweep has a row for each point; otherwise there is one for each frequency. */
    static List<String> columns(Experiment experiment) {
        List<String> first = isSweep(experiment) ? List.of() : List.of("frequency_hz", "psd_db");
        return Stream.concat(first.stream(), FIELDS.stream().map(Field::name)).toList();
    }

    static List<List<Double>> rows(PointResult result, Experiment experiment) {
        List<Double> figures = FIELDS.stream()
                .map(field -> field.read().applyAsDouble(spectrum(result)))
                .toList();
        if (isSweep(experiment)) {
            return List.of(figures);
        }
        return spectrum(result).levels().stream()
                .map(level -> Stream.concat(Stream.of(hz(result, level), level.densityDb()), figures.stream())
                        .toList())
                .toList();
    }

    static void put(ObjectNode json, PointResult result) {
        PowerSpectrum spectrum = spectrum(result);
        json.put("blocks", spectrum.blocks());
        FIELDS.forEach(field -> json.put(field.name(), field.read().applyAsDouble(spectrum)));
        ArrayNode frequencies = json.putArray("frequency_hz");
        ArrayNode densities = json.putArray("psd_db");
        for (PowerSpectrum.Level level : spectrum.levels()) {
            frequencies.add(hz(result, level));
            densities.add(level.densityDb());
        }
    }

    static String table(List<PointResult> points, Experiment experiment) {
        List<String> heads = new ArrayList<>();
        if (isSweep(experiment)) {
            heads.add(Markup.escape(ResultFigure.xTitle(experiment).text()));
        }
        FIELDS.forEach(field -> heads.add(field.title()));
        heads.add("Blocks");
        HtmlTable table = new HtmlTable("numbers", heads);
        for (PointResult result : points) {
            List<String> cells = new ArrayList<>();
            if (isSweep(experiment)) {
                cells.add(HtmlNumbers.setting(ResultFigure.x(result.point(), experiment.axis())));
            }
            FIELDS.forEach(
                    field -> cells.add(HtmlNumbers.hundredths(field.read().applyAsDouble(spectrum(result)))));
            cells.add(HtmlNumbers.count(result.outcome().blocks()));
            table.addRow(cells);
        }
        return table.html();
    }

    static Label yTitle(Experiment experiment) {
        return Label.of(isSweep(experiment) ? "ACLR, and EVM (dB below the signal)" : "Power density (dB)");
    }

    /** In a sweep, all curves' ACLR and then their EVM. */
    static List<Series> series(RunResult run) {
        if (!isSweep(run.experiment())) {
            return run.curves().stream().map(SpectrumResults::density).toList();
        }
        return Stream.concat(
                        run.curves().stream().map(curve -> swept(curve, "ACLR", PowerSpectrum::aclrDb)),
                        run.curves().stream().map(curve -> swept(curve, "EVM", spectrum -> -spectrum.evmDb())))
                .toList();
    }

    private static Series density(CurveResult curve) {
        return new Series(
                curve.curve().name(),
                curve.points().stream()
                        .flatMap(result -> spectrum(result).levels().stream()
                                .map(level -> Sample.exact(hz(result, level) / 1e6, level.densityDb())))
                        .toList());
    }

    private static Series swept(CurveResult curve, String name, ToDoubleFunction<PowerSpectrum> read) {
        return new Series(
                curve.curve().name() + ", " + name,
                curve.points().stream()
                        .map(result -> Sample.exact(
                                ResultFigure.x(result.point(), Experiment.Axis.SWEEP),
                                read.applyAsDouble(spectrum(result))))
                        .toList());
    }

    private static double hz(PointResult result, PowerSpectrum.Level level) {
        double spacing = ((Measurement.Spectrum) result.point().measurement()).spacingHz();
        return Math.round(1000 * level.channels() * spacing) / 1000.0;
    }

    private static PowerSpectrum spectrum(PointResult result) {
        return (PowerSpectrum) result.outcome();
    }

    private static boolean isSweep(Experiment experiment) {
        return experiment.axis() == Experiment.Axis.SWEEP;
    }
}
