package org.smradio.host.reports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smradio.api.Value;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Sweep;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.theory.TheoryLine;

/**
 * The tables results.csv and theory.csv. Their cells are read from the points of results.json, so that the files agree.
 * A cell is empty where its number does not exist.
 */
public final class ResultRows {
    static final List<String> THEORY_COLUMNS = List.of("curve", "theory", "snr_db", "ebn0_db", "ber");

    /** In the order that scripts rely on. */
    private static final List<String> ERROR_COLUMNS = List.of(
            "snr_db",
            "ebn0_db",
            "blocks",
            "bits",
            "bit_errors",
            "symbols",
            "symbol_errors",
            "block_errors",
            "ber",
            "ber_low",
            "ber_high",
            "ber_spatial",
            "ber_symbol",
            "ser",
            "bler",
            "seconds",
            "bler_low",
            "bler_high",
            "throughput",
            "throughput_low",
            "throughput_high");

    private static final List<String> INFORMATION_COLUMNS = List.of(
            "snr_db",
            "ebn0_db",
            "blocks",
            "mi",
            "mi_low",
            "mi_high",
            "gmi",
            "gmi_low",
            "gmi_high",
            "gmi_unscaled",
            "gmi_unscaled_low",
            "gmi_unscaled_high",
            "llr_scale",
            "seconds");

    private static final List<String> EXIT_COLUMNS =
            List.of("component", "snr_db", "ebn0_db", "blocks", "i_a", "i_e", "i_e_low", "i_e_high");

    private static final List<String> RADIO_COLUMNS = List.of(
            "measured_snr_db",
            "frames",
            "frames_lost",
            "simulated_ber",
            "simulated_bler",
            "actual_tx_gain_db",
            "actual_rx_gain_db");

    private static final String TURBO = "turbo";

    private ResultRows() {}

    /** Those of results.csv, after its first. */
    public static List<String> columns(Experiment experiment) {
        return Stream.concat(measured(experiment).stream(), settingColumns(experiment).stream())
                .toList();
    }

    /** A curve's values in those columns. */
    public static List<List<Optional<Value>>> of(CurveResult curve, Experiment experiment) {
        List<String> columns = measured(experiment);
        List<String> settings = settingColumns(experiment);
        List<List<Optional<Value>>> rows = new ArrayList<>();
        for (PointResult result : curve.points()) {
            JsonNode point = ResultsJson.measured(result);
            for (JsonNode row : rows(point, ResultsJson.axisName(experiment.axis()))) {
                List<Optional<Value>> cells = new ArrayList<>();
                columns.forEach(name -> cells.add(value(row.has(name) ? row.get(name) : point.path(name))));
                settings.forEach(key -> cells.add(setting(key, experiment, curve.curve(), result.point())));
                rows.add(cells);
            }
        }
        return rows;
    }

    /** The columns that say what ran: the receiver, the precoder, any turbo passes, and the swept keys with the main one last. */
    static List<String> settingColumns(Experiment experiment) {
        List<String> swept = sweptKeys(experiment);
        Point any = experiment.curves().get(0).points().get(0);
        Stream<String> stages = Stream.of(Kind.RECEIVER.key(), Kind.PRECODER.key())
                .filter(key -> pluginName(any, key).isPresent() && !swept.contains(key));
        boolean iterates = !swept.contains(TURBO) && experiment.points().anyMatch(point -> passes(point) > 1);
        return Stream.concat(Stream.concat(stages, iterates ? Stream.of(TURBO) : Stream.empty()), swept.stream())
                .toList();
    }

    private static int passes(Point point) {
        return point.measurement() instanceof Measurement.OfLink ofLink
                ? ofLink.link().turbo()
                : 1;
    }

    /** The cell in one of those columns. */
    static Optional<Value> setting(String key, Experiment experiment, Curve curve, Point point) {
        return swept(key, experiment, curve, point.swept())
                .or(() -> key.equals(TURBO) ? Optional.of(new Value.Whole(passes(point))) : pluginName(point, key));
    }

    private static Optional<Value> swept(String key, Experiment experiment, Curve curve, Optional<Value> ofMainKey) {
        return experiment.sweep().filter(main -> main.key().equals(key)).isPresent()
                ? ofMainKey
                : Optional.ofNullable(curve.cell().values().get(key));
    }

    /** A point of results.json is one row, unless it holds a distribution, or a spectrum along the axis {@code x}. */
    public static List<JsonNode> rows(JsonNode point, String x) {
        if (point.path(x).isArray()) {
            return IntStream.range(0, point.get(x).size())
                    .<JsonNode>mapToObj(i -> JsonMapping.object()
                            .<ObjectNode>set(x, point.get(x).get(i))
                            .set("psd_db", point.path("psd_db").get(i)))
                    .toList();
        }
        return point.has("levels") ? point.get("levels").valueStream().toList() : List.of(point);
    }

    static String csv(RunResult run) {
        StringBuilder csv = new StringBuilder("curve," + Csv.row(columns(run.experiment())));
        for (CurveResult curve : run.curves()) {
            List<String> name = List.of(curve.curve().name());
            of(curve, run.experiment()).forEach(row -> csv.append(Csv.row(name, row)));
        }
        return csv.toString();
    }

    static String theoryCsv(RunResult run) {
        List<String> swept = sweptKeys(run.experiment());
        StringBuilder csv = new StringBuilder(
                Csv.row(Stream.concat(THEORY_COLUMNS.stream(), swept.stream()).toList()));
        for (CurveResult curve : run.curves()) {
            for (TheoryLine line : curve.theory()) {
                for (TheoryLine.Level level : line.levels()) {
                    List<Optional<Value>> cells = new ArrayList<>(List.of(
                            finite(level.snr().snrDb()), finite(level.snr().ebn0Db()), finite(level.ber())));
                    swept.forEach(key -> cells.add(swept(key, run.experiment(), curve.curve(), level.swept())));
                    csv.append(
                            Csv.row(List.of(curve.curve().name(), line.bound().key()), cells));
                }
            }
        }
        return csv.toString();
    }

    private static Optional<Value> pluginName(Point point, String key) {
        return point.measurement().stages().stream()
                .filter(stage -> stage.kind().key().equals(key))
                .<Value>map(stage -> new Value.Choice(stage.name()))
                .findFirst();
    }

    private static List<String> sweptKeys(Experiment experiment) {
        return Stream.concat(experiment.gridKeys().stream(), experiment.sweep().map(Sweep::key).stream())
                .toList();
    }

    private static List<String> measured(Experiment experiment) {
        Stream<String> spectrum = SpectrumField.ALL.stream().map(SpectrumField::name);
        return switch (experiment.axis()) {
            case PAPR -> List.of("ccdf", "papr_db");
            case FREQUENCY ->
                Stream.concat(Stream.of("frequency_hz", "psd_db"), spectrum).toList();
            case PRIOR -> EXIT_COLUMNS;
            case SNR, EBN0, SWEEP ->
                experiment.measuresSpectrum()
                        ? spectrum.toList()
                        : experiment.measuresInformation() ? INFORMATION_COLUMNS : errorColumns(experiment);
        };
    }

    private static List<String> errorColumns(Experiment experiment) {
        if (experiment.isLive()) {
            return Stream.concat(ERROR_COLUMNS.stream(), RADIO_COLUMNS.stream()).toList();
        }
        boolean hasPilots = experiment.points().anyMatch(point -> ResultsJson.pilotOverhead(point) > 0);
        return Stream.concat(ERROR_COLUMNS.stream(), hasPilots ? Stream.of("pilot_overhead") : Stream.empty())
                .toList();
    }

    private static Optional<Value> value(JsonNode cell) {
        if (cell.isTextual()) {
            return Optional.of(new Value.Choice(cell.textValue()));
        }
        return cell.isIntegralNumber()
                ? Optional.of(new Value.Whole(cell.longValue()))
                : finite(cell.asDouble(Double.NaN));
    }

    static Optional<Value> finite(double number) {
        return Double.isFinite(number) ? Optional.of(new Value.Real(number)) : Optional.empty();
    }
}
