package org.smradio.host.reports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.smradio.api.Value;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.ExitGrid;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.experiment.Stop;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.plugin.Stage;

/**
 * Settings under the experiment file's own keys, with every default filled in.
 *
 * @param values in the order of a file, by dotted key: {@code tx}, {@code channel.type}, {@code channel.doppler_hz}
 */
record ResolvedSettings(Map<String, Value> values) {
    /** All but the noise level. */
    static ResolvedSettings of(Point point) {
        Measurement measurement = point.measurement();
        Map<String, Value> values = new LinkedHashMap<>();
        values.put("seed", new Value.Whole(measurement.seed()));
        values.put("tx", new Value.Whole(measurement.scheme().antennas().tx()));
        values.put("rx", new Value.Whole(measurement.scheme().antennas().rx()));
        measurement.stages().forEach(stage -> putStage(values, stage));

        if (measurement instanceof Measurement.Recorded recorded) {
            values.put("recording", new Value.Text(recorded.recording()));
        }
        if (measurement instanceof Measurement.Live live) {
            values.putAll(live.hardware().values());
        }
        if (measurement instanceof Measurement.OfLink ofLink) {
            values.put("turbo", new Value.Whole(ofLink.link().turbo()));
            ofLink.link().frame().values().forEach((name, value) -> values.put(FrameKeys.SECTION + "." + name, value));
        }
        values.putAll(measurement.frontEnd().values());
        if (measurement instanceof Measurement.Papr papr) {
            values.put("measure.type", new Value.Choice("papr"));
            values.put("measure.oversampling", new Value.Whole(papr.oversampling()));
            values.put("measure.antenna", new Value.Whole(papr.antenna()));
        } else if (measurement instanceof Measurement.Spectrum spectrum) {
            values.put("measure.type", new Value.Choice("spectrum"));
            values.put("measure.bandwidth_hz", new Value.Real(spectrum.bandwidthHz()));
            values.put("measure.spacing_hz", new Value.Real(spectrum.spacingHz()));
        } else if (measurement instanceof Measurement.Information) {
            values.put("measure.type", new Value.Choice("information"));
        } else if (measurement instanceof Measurement.Exit exit) {
            putGrid(values, exit.grid());
        } else {
            values.put("measure.type", new Value.Choice("ber"));
        }
        putStop(values, point.stop());
        return new ResolvedSettings(values);
    }

    /** What all of a curve's points share, finished or not, and its noise levels. */
    static ResolvedSettings of(Curve curve, Experiment.Axis axis) {
        List<Snr> noise =
                curve.points().stream().flatMap(point -> point.snr().stream()).toList();
        List<Double> snrDb = noise.stream().map(Snr::snrDb).distinct().toList();
        // A sweep that changes the bits per use changes Es/N0 if Eb/N0 is fixed, and the other way round.
        boolean perBit = axis == Experiment.Axis.EBN0 || (axis == Experiment.Axis.SWEEP && snrDb.size() > 1);
        List<Double> levels =
                perBit ? noise.stream().map(Snr::ebn0Db).distinct().toList() : snrDb;

        Map<String, Value> values = new LinkedHashMap<>();
        if (!levels.isEmpty()) {
            values.put(perBit ? "ebn0_db" : "snr_db", new Value.Reals(levels));
        }
        values.putAll(shared(curve.points().stream().map(ResolvedSettings::of).toList()).values);
        return new ResolvedSettings(values);
    }

    static ResolvedSettings shared(List<ResolvedSettings> all) {
        Map<String, Value> values = new LinkedHashMap<>(all.isEmpty() ? Map.of() : all.get(0).values);
        all.forEach(other -> values.entrySet().retainAll(other.values.entrySet()));
        return new ResolvedSettings(values);
    }

    ResolvedSettings without(ResolvedSettings other) {
        Map<String, Value> rest = new LinkedHashMap<>(values);
        rest.keySet().removeAll(other.values.keySet());
        return new ResolvedSettings(rest);
    }

    /** By top-level key, then by parameter. A plain value such as {@code tx} is under the parameter "". */
    Map<String, Map<String, Value>> nested() {
        Map<String, Map<String, Value>> nested = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            String[] parts = key.split("\\.", 2);
            nested.computeIfAbsent(parts[0], top -> new LinkedHashMap<>()).put(parts.length > 1 ? parts[1] : "", value);
        });
        return nested;
    }

    private static void putGrid(Map<String, Value> values, ExitGrid grid) {
        values.put("measure.type", new Value.Choice("exit"));
        values.put("measure.priors", new Value.Choice(grid.priors().name().toLowerCase(Locale.ROOT)));
        values.put("measure.steps", new Value.Whole(grid.steps()));
    }

    private static void putStage(Map<String, Value> values, Stage<?> stage) {
        String prefix = stage.kind().key() + ".";
        values.put(prefix + "type", new Value.Choice(stage.installed().name()));
        stage.settings().values().forEach((name, value) -> values.put(prefix + name, value));
    }

    private static void putStop(Map<String, Value> values, Stop stop) {
        stop.blockErrors().ifPresent(errors -> values.put("stop.block_errors", new Value.Whole(errors)));
        values.put(
                stop.blockErrors().isPresent() ? "stop.max_blocks" : "stop.blocks", new Value.Whole(stop.maxBlocks()));
        stop.seconds().ifPresent(seconds -> values.put("stop.seconds", new Value.Real(seconds)));
        stop.ber().ifPresent(ber -> values.put("stop.ber", new Value.Real(ber)));
        stop.bler().ifPresent(bler -> values.put("stop.bler", new Value.Real(bler)));
        stop.target()
                .ifPresent(
                        target -> values.put("target." + ErrorMetric.of(target).key(), new Value.Real(target.rate())));
    }
}
