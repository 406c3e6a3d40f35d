package org.smradio.host.reports;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.Estimate;
import org.smradio.host.simulation.ExitCurve;
import org.smradio.host.simulation.InformationRates;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.PowerSpectrum;
import org.smradio.host.simulation.Reception;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.engine.ErrorTally;
import org.smradio.host.simulation.theory.TheoryLine;

/** results.json. Fields may be added; renaming one, or changing its meaning, needs a new format version. */
final class ResultsJson {

    private ResultsJson() {}

    static byte[] of(RunResult run) throws IOException {
        Experiment experiment = run.experiment();
        ObjectNode json = JsonMapping.object()
                .put("format_version", ResultFiles.FORMAT_VERSION)
                .put("smradio_version", Provenance.smradioVersion())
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
        json.put("plotted_rate", ErrorMetric.of(experiment).key());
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

    static String axisName(Experiment.Axis axis) {
        return switch (axis) {
            case SNR -> "snr_db";
            case EBN0 -> "ebn0_db";
            case SWEEP -> "sweep_value";
            case PAPR -> "papr_db";
            case FREQUENCY -> "frequency_hz";
            case PRIOR -> "i_a";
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
        for (ErrorMetric metric : List.of(ErrorMetric.BER, ErrorMetric.BLER)) {
            RequiredSnr.usual(result, axis, metric)
                    .forEach(required ->
                            json.withArrayProperty("snr_at_" + metric.key()).add(required.json()));
        }
        RequiredSnr.ofTarget(result).ifPresent(required -> json.set("snr_at_target", required.json()));
        result.curve()
                .cell()
                .values()
                .forEach((key, value) -> json.withObjectProperty("grid_values").putPOJO(key, value));
        result.theory()
                .forEach(line -> putTheory(json.withArrayProperty("theory").addObject(), line));
        ArrayNode points = json.putArray("points");
        result.points().forEach(point -> putPoint(points.addObject(), point, settings));
    }

    private static void putPoint(ObjectNode json, PointResult result, ResolvedSettings ofCurve) {
        result.point().swept().ifPresent(value -> json.putPOJO("sweep_value", value));
        putSettings(json, ResolvedSettings.of(result.point()).without(ofCurve));
        json.setAll(measured(result));
        putTime(json, new TimeSpent(result.seconds(), result.stageShares()));
    }

    /** The numbers of a point. One that does not exist is NaN here, and null in the file. */
    static ObjectNode measured(PointResult result) {
        ObjectNode json = JsonMapping.object();
        result.point().snr().ifPresent(snr -> json.put("snr_db", snr.snrDb()).put("ebn0_db", snr.ebn0Db()));
        json.put("blocks", result.outcome().blocks());
        if (result.outcome() instanceof ErrorRates rates) {
            putErrors(json, rates, result.seconds());
            double bitsPerUse = result.point().measurement() instanceof Measurement.Live live
                    ? live.bitsPerUse()
                    : result.point().snr().orElseThrow().bitsPerUse();
            json.put("throughput", bitsPerUse * (1 - rates.bler()))
                    .put("throughput_low", bitsPerUse * (1 - rates.blerHigh()))
                    .put("throughput_high", bitsPerUse * (1 - rates.blerLow()));
            json.put("pilot_overhead", pilotOverhead(result.point()));
            result.reception().ifPresent(reception -> putReception(json, reception));
        } else if (result.outcome() instanceof InformationRates rates) {
            putEstimate(json, "mi", rates.mi().orElse(new Estimate(Double.NaN, Double.NaN, Double.NaN)));
            putEstimate(json, "gmi", rates.gmi());
            putEstimate(json, "gmi_unscaled", rates.gmiUnscaled());
            json.put("llr_scale", rates.llrScale()).put("seconds", result.seconds());
        } else if (result.outcome() instanceof ExitCurve curve) {
            json.put("component", InformationFigure.isDecoder(result) ? "decoder" : "detector");
            ArrayNode levels = json.putArray("levels");
            curve.levels()
                    .forEach(level ->
                            putEstimate(levels.addObject().put("i_a", level.prior()), "i_e", level.extrinsic()));
        } else if (result.outcome() instanceof PaprCcdf papr) {
            ArrayNode levels = json.putArray("levels");
            papr.levels()
                    .forEach(level ->
                            levels.addObject().put("ccdf", level.ccdf()).put("papr_db", level.paprDb()));
        } else {
            SpectrumField.ALL.forEach(field -> json.put(field.name(), field.of(result)));
            for (PowerSpectrum.Level level : ((PowerSpectrum) result.outcome()).levels()) {
                json.withArrayProperty("frequency_hz")
                        .add(level.hz((Measurement.Spectrum) result.point().measurement()));
                json.withArrayProperty("psd_db").add(level.densityDb());
            }
        }
        return json;
    }

    private static void putEstimate(ObjectNode json, String name, Estimate estimate) {
        json.put(name, estimate.value()).put(name + "_low", estimate.low()).put(name + "_high", estimate.high());
    }

    /** 0 without pilots. It does not exist for a recording or a radio. */
    static double pilotOverhead(Point point) {
        return point.measurement() instanceof Measurement.Errors errors ? errors.pilotOverhead() : Double.NaN;
    }

    private static void putErrors(ObjectNode json, ErrorRates rates, double seconds) {
        ErrorTally counts = rates.counts();
        json.put("bits", counts.bits())
                .put("bit_errors", counts.bitErrors())
                .put("symbols", counts.symbols())
                .put("symbol_errors", counts.symbolErrors())
                .put("block_errors", counts.blockErrors())
                .put("ber", rates.ber())
                .put("ber_low", rates.berLow())
                .put("ber_high", rates.berHigh())
                .put("ber_spatial", rates.berSpatial().orElse(Double.NaN))
                .put("ber_symbol", rates.berSymbol().orElse(Double.NaN))
                .put("ser", rates.ser())
                .put("bler", rates.bler())
                .put("seconds", seconds)
                .put("bler_low", rates.blerLow())
                .put("bler_high", rates.blerHigh())
                .put("raw_bits", counts.rawBits())
                .put("raw_bit_errors", counts.rawBitErrors())
                .put("spatial_bits", counts.spatialBits())
                .put("spatial_bit_errors", counts.spatialBitErrors())
                .put("upper_bound", counts.bitErrors() == 0);
    }

    private static void putReception(ObjectNode json, Reception reception) {
        if (!json.has("snr_db")) {
            json.put("snr_db", Double.NaN).put("ebn0_db", Double.NaN);
        }
        json.put("measured_snr_db", reception.snrDb())
                .put("frames", reception.frames())
                .put("frames_lost", reception.framesLost())
                .put("simulated_ber", ErrorMetric.BER.simulated(reception))
                .put("simulated_bler", ErrorMetric.BLER.simulated(reception))
                .put("actual_tx_gain_db", reception.gains().txDb().orElse(Double.NaN))
                .put("actual_rx_gain_db", reception.gains().rxDb().orElse(Double.NaN))
                .putPOJO("channels", reception.channels());
    }

    private static void putTheory(ObjectNode json, TheoryLine line) {
        ArrayNode points = json.put("name", line.bound().key()).putArray("points");
        for (TheoryLine.Level level : line.levels()) {
            ObjectNode point = points.addObject();
            level.swept().ifPresent(value -> point.putPOJO("sweep_value", value));
            point.put("snr_db", level.snr().snrDb())
                    .put("ebn0_db", level.snr().ebn0Db())
                    .put("ber", level.ber());
        }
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
