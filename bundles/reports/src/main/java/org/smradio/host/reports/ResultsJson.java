package org.smradio.host.reports;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.smradio.api.Value;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;
import org.smradio.host.simulation.RunResult;

/** results.json. Fields may be added; renaming one, or changing its meaning, needs a new format version. */
final class ResultsJson {

    private ResultsJson() {}

    static byte[] of(RunResult run) throws IOException {
        return JsonWriter.document(run, ResultsJson::writeRun);
    }

    private static void writeRun(JsonWriter json, RunResult run) throws IOException {
        Experiment experiment = run.experiment();
        json.count("format_version", ResultFiles.FORMAT_VERSION);
        json.text("smradio_version", Resources.smradioVersion());
        json.text("title", experiment.title());
        json.value("complete", Optional.of(new Value.Flag(run.complete())));
        json.count("threads", run.threads());
        json.text("kernels", run.kernels());
        json.texts("warnings", experiment.warnings());
        json.text("x_axis", axisName(experiment.axis()));
        if (experiment.sweep().isPresent()) {
            json.object("sweep", experiment.sweep().get(), (fields, sweep) -> {
                fields.text("key", sweep.key());
                fields.text("unit", sweep.unit());
            });
        }
        writeTime(json, TimeSpent.on(run));
        Provenance provenance = Provenance.of(experiment);
        json.objects("plugins", provenance.plugins().entrySet(), ResultsJson::writePlugin);
        json.objects("data_files", provenance.dataFiles(), (fields, file) -> {
            fields.text("name", file.name());
            fields.text("sha256", file.sha256());
        });
        json.objects("curves", run.curves(), (fields, curve) -> writeCurve(fields, curve, experiment));
    }

    private static String axisName(Experiment.Axis axis) {
        return switch (axis) {
            case SNR -> "snr_db";
            case EBN0 -> "ebn0_db";
            case SWEEP -> "sweep_value";
            case PAPR -> "papr_db";
            case FREQUENCY -> "frequency_hz";
        };
    }

    private static void writePlugin(JsonWriter json, Map.Entry<Provenance.UsedPlugin, Set<String>> use)
            throws IOException {
        Provenance.UsedPlugin plugin = use.getKey();
        json.text("kind", plugin.kind());
        json.text("name", plugin.name());
        json.text("bundle", plugin.bundle());
        json.text("version", plugin.version());
        json.text("code_hash", plugin.codeHash());
        json.texts("curves", use.getValue());
    }

    private static void writeCurve(JsonWriter json, CurveResult result, Experiment experiment) throws IOException {
        ResolvedSettings settings = ResolvedSettings.of(result.curve(), experiment.axis());
        json.text("name", result.curve().name());
        json.object("settings", settings, ResultsJson::writeSettings);
        if (experiment.axis() == Experiment.Axis.SWEEP) {
            json.valueList(
                    "sweep_values",
                    result.curve().points().stream()
                            .flatMap(point -> point.swept().stream())
                            .toList());
        }
        writeTime(json, TimeSpent.on(result.points()));
        RequiredSnr.write(json, result, experiment.axis());
        TheoryResults.write(json, result.curve());
        json.objects("points", result.points(), (fields, point) -> writePoint(fields, point, settings));
    }

    private static void writePoint(JsonWriter json, PointResult result, ResolvedSettings ofCurve) throws IOException {
        if (result.point().swept().isPresent()) {
            json.value("sweep_value", result.point().swept());
        }
        ResolvedSettings own = ResolvedSettings.of(result.point()).without(ofCurve);
        if (!own.values().isEmpty()) {
            json.object("settings", own, ResultsJson::writeSettings);
        }
        if (result.outcome() instanceof PaprCcdf papr) {
            json.count("blocks", papr.blocks());
            json.objects("levels", papr.levels(), (fields, level) -> {
                fields.number("ccdf", level.ccdf());
                fields.number("papr_db", level.paprDb());
            });
            json.number("seconds", result.seconds());
        } else if (result.outcome() instanceof PowerSpectrum) {
            SpectrumResults.write(json, result);
        } else {
            writeFields(json, result, PointField.COLUMNS);
            writeFields(json, result, PointField.DETAILS);
        }
        json.object("time_shares", result.stageShares(), ResultsJson::writeShares);
    }

    private static void writeFields(JsonWriter json, PointResult result, Iterable<PointField> fields)
            throws IOException {
        for (PointField field : fields) {
            json.value(field.name(), field.read().apply(result));
        }
    }

    private static void writeSettings(JsonWriter json, ResolvedSettings settings) throws IOException {
        for (Map.Entry<String, Map<String, Value>> entry : settings.nested().entrySet()) {
            Optional<Value> plain = Optional.ofNullable(entry.getValue().get(""));
            if (plain.isPresent()) {
                json.value(entry.getKey(), plain);
            } else {
                json.object(entry.getKey(), entry.getValue(), JsonWriter::values);
            }
        }
    }

    private static void writeTime(JsonWriter json, TimeSpent time) throws IOException {
        json.number("seconds", time.seconds());
        json.object("time_shares", time.shares(), ResultsJson::writeShares);
    }

    private static void writeShares(JsonWriter json, Map<String, Double> shares) throws IOException {
        for (Map.Entry<String, Double> share : shares.entrySet()) {
            json.number(share.getKey(), share.getValue());
        }
    }
}
