package org.smradio.host.reports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;
import org.smradio.host.simulation.RunResult;

/** results.json. Fields may be added; renaming one, or changing its meaning, needs a new format version. */
final class ResultsJson {

    private ResultsJson() {}

    static byte[] of(RunResult run) throws IOException {
        Experiment experiment = run.experiment();
        ObjectNode json = JsonMapping.object()
                .put("format_version", ResultFiles.FORMAT_VERSION)
                .put("smradio_version", Resources.smradioVersion())
                .put("title", experiment.title())
                .put("complete", run.complete())
                .put("threads", run.threads())
                .put("kernels", run.kernels())
                .putPOJO("warnings", experiment.warnings())
                .put("x_axis", axisName(experiment.axis()));
        experiment
                .sweep()
                .ifPresent(
                        sweep -> json.putObject("sweep").put("key", sweep.key()).put("unit", sweep.unit()));
        putTime(json, TimeSpent.on(run));
        Provenance provenance = Provenance.of(experiment);
        ArrayNode plugins = json.putArray("plugins");
        provenance
                .plugins()
                .forEach((plugin, names) ->
                        plugins.add(JsonMapping.fieldsOf(plugin).putPOJO("curves", names)));
        ArrayNode files = json.putArray("data_files");
        provenance
                .dataFiles()
                .forEach(file -> files.addObject().put("name", file.name()).put("sha256", file.sha256()));
        ArrayNode curves = json.putArray("curves");
        run.curves().forEach(curve -> putCurve(curves.addObject(), curve, experiment.axis()));
        return JsonMapping.document(json);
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

    private static void putCurve(ObjectNode json, CurveResult result, Experiment.Axis axis) {
        ResolvedSettings settings = ResolvedSettings.of(result.curve(), axis);
        json.put("name", result.curve().name()).putObject("settings");
        putSettings(json, settings);
        if (axis == Experiment.Axis.SWEEP) {
            ArrayNode values = json.putArray("sweep_values");
            result.curve().points().forEach(point -> point.swept().ifPresent(values::addPOJO));
        }
        putTime(json, TimeSpent.on(result.points()));
        RequiredSnr.of(result, axis)
                .forEach(required -> json.withArrayProperty("snr_at_ber").addPOJO(required));
        TheoryResults.put(json, result);
        ArrayNode points = json.putArray("points");
        result.points().forEach(point -> putPoint(points.addObject(), point, settings));
    }

    private static void putPoint(ObjectNode json, PointResult result, ResolvedSettings ofCurve) {
        result.point().swept().ifPresent(value -> json.putPOJO("sweep_value", value));
        putSettings(json, ResolvedSettings.of(result.point()).without(ofCurve));
        if (result.outcome() instanceof PaprCcdf papr) {
            json.put("blocks", papr.blocks()).putPOJO("levels", papr.levels());
        } else if (result.outcome() instanceof PowerSpectrum) {
            SpectrumResults.put(json, result);
        } else {
            Stream.concat(PointField.COLUMNS.stream(), PointField.DETAILS.stream())
                    .forEach(field -> json.putPOJO(field.name(), field.read().apply(result)));
        }
        putTime(json, new TimeSpent(result.seconds(), result.stageShares()));
    }

    private static void putSettings(ObjectNode json, ResolvedSettings settings) {
        settings.nested()
                .forEach((key, values) -> json.withObjectProperty("settings")
                        .putPOJO(key, values.containsKey("") ? values.get("") : values));
    }

    private static void putTime(ObjectNode json, TimeSpent time) {
        json.put("seconds", time.seconds()).putPOJO("time_shares", time.shares());
    }
}
