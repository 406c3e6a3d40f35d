package org.smradio.host.reports;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.smradio.api.DataFile;
import org.smradio.api.Description;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.stage.Antennas;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.Point;
import org.smradio.host.experiment.Snr;
import org.smradio.host.experiment.Stop;
import org.smradio.host.experiment.Sweep;
import org.smradio.host.phy.config.FrontEnd;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.simulation.CurveResult;
import org.smradio.host.simulation.ErrorRates;
import org.smradio.host.simulation.Outcome;
import org.smradio.host.simulation.PaprCcdf;
import org.smradio.host.simulation.PointResult;
import org.smradio.host.simulation.RunResult;
import org.smradio.host.simulation.engine.ErrorTally;

/** Made-up results to write. */
final class Runs {
    static final String SHA256 = "5e".repeat(32);
    static final Stop STOP = new Stop(OptionalLong.of(300), 2_000_000, OptionalDouble.empty());
    static final Scheme TRANSMIT = new Scheme(
            new Antennas(2, 4),
            stage(Kind.MODULATION, "qpsk", Map.of()),
            stage(Kind.PRECODER, "lpsm", Map.of("alpha", new Value.Real(0.5))),
            stage(Kind.WAVEFORM, "sc-fdma", Map.of("subcarriers", new Value.Whole(36), "fft", new Value.Whole(512))));

    private record Bundle(String name, String version, String codeHash) implements Origin {}

    private Runs() {}

    static RunResult run(CurveResult... curves) {
        return run("A title", Experiment.Axis.SNR, Optional.empty(), true, List.of(curves));
    }

    /** It warns of its own title. */
    static RunResult run(
            String title, Experiment.Axis axis, Optional<Sweep> sweep, boolean complete, List<CurveResult> curves) {
        List<Curve> planned = curves.stream().map(CurveResult::curve).toList();
        Experiment experiment = new Experiment(title, axis, sweep, planned, List.of("a.yaml:3: " + title));
        return new RunResult(experiment, curves, complete, 2, "plain Java");
    }

    /** At 0, 2, 4 … dB. */
    static CurveResult curve(String name, long... bitErrors) {
        List<PointResult> points = new ArrayList<>();
        for (int i = 0; i < bitErrors.length; i++) {
            points.add(result(point(2 * i, "mmse", Optional.empty()), rates(bitErrors[i])));
        }
        return curve(name, points);
    }

    static CurveResult curve(String name, List<PointResult> points) {
        return new CurveResult(
                new Curve(name, points.stream().map(PointResult::point).toList()), points);
    }

    static CurveResult notBegun(String name) {
        return new CurveResult(curve(name, 1, 1).curve(), List.of());
    }

    static RunResult dopplerSweep(double... hertz) {
        List<PointResult> points = new ArrayList<>();
        for (double value : hertz) {
            points.add(result(point(-3, "mmse", Optional.of(new Value.Real(value))), rates(100 * (1 + points.size()))));
        }
        Optional<Sweep> sweep = Optional.of(new Sweep("channel.doppler_hz", "Hz"));
        return run("Doppler", Experiment.Axis.SWEEP, sweep, true, List.of(curve("A", points)));
    }

    static CurveResult paprCurve(String name, List<PaprCcdf.Level> levels) {
        Stop stop = new Stop(OptionalLong.empty(), 100_000, OptionalDouble.empty());
        Point point =
                new Point(new Measurement.Papr(1, TRANSMIT, 4, 1), Optional.empty(), Optional.empty(), stop, "a.yaml");
        return curve(name, List.of(result(point, new PaprCcdf(100_000, levels))));
    }

    static RunResult papr() {
        List<PaprCcdf.Level> levels = List.of(
                new PaprCcdf.Level(0.9, Double.NEGATIVE_INFINITY),
                new PaprCcdf.Level(0.1, 6.07),
                new PaprCcdf.Level(0.01, 6.8));
        return run("PAPR", Experiment.Axis.PAPR, Optional.empty(), true, List.of(paprCurve("LPSM", levels)));
    }

    static Point point(double snrDb, String receiver, Optional<Value> dopplerHz) {
        Map<String, Value> channel = new LinkedHashMap<>();
        channel.put("file", new Value.File(new DataFile("hall.npy", Path.of("hall.npy"), SHA256)));
        channel.put("powers_db", new Value.Reals(List.of(0.0, -1.5)));
        dopplerHz.ifPresent(value -> channel.put("doppler_hz", value));
        Measurement measurement = new Measurement.Errors(
                LinkConfig.simulated(
                        7,
                        stage(Kind.CODE, "conv", Map.of("rate", new Value.Fraction(2, 3))),
                        TRANSMIT,
                        stage(Kind.CHANNEL, "measured", channel),
                        stage(Kind.ESTIMATOR, "perfect", Map.of()),
                        Settings.NONE,
                        stage(Kind.RECEIVER, receiver, Map.of()),
                        FrontEnd.IDEAL),
                0);
        return new Point(measurement, Optional.of(new Snr(snrDb, snrDb - 3)), dopplerHz, STOP, "a.yaml:3");
    }

    /** Of a million bits, none of them spatial. */
    static ErrorRates rates(long bitErrors) {
        long blockErrors = Math.min(bitErrors, 50);
        double high = bitErrors == 0 ? 3e-6 : bitErrors / 5e5;
        ErrorTally counts = new ErrorTally(
                10_000,
                10_000,
                blockErrors,
                blockErrors,
                1_000_000,
                bitErrors,
                0,
                1_000_000,
                bitErrors,
                0,
                0,
                500_000,
                bitErrors / 2);
        return new ErrorRates(
                counts, bitErrors / 2e6, high, blockErrors / 2e4, bitErrors == 0 ? 3e-4 : blockErrors / 5e3);
    }

    static PointResult result(Point point, Outcome outcome) {
        Map<String, Double> shares = new LinkedHashMap<>();
        shares.put("channel", 0.25);
        shares.put("receiver", 0.75);
        return new PointResult(point, outcome, 1.5, shares);
    }

    /** Its plugin can only describe itself. */
    private static <P extends Plugin<?, ?>> Stage<P> stage(Kind<P> kind, String name, Map<String, Value> settings) {
        Object plugin = Proxy.newProxyInstance(
                kind.service().getClassLoader(),
                new Class<?>[] {kind.service()},
                (self, method, arguments) -> switch (method.getName()) {
                    case "hashCode" -> name.hashCode();
                    case "equals" -> self == arguments[0];
                    default -> Description.of(name, "A plugin.");
                });
        Origin origin = new Bundle("org.example." + kind.key(), "1.2.3", "c0de".repeat(16));
        return new Stage<>(kind, new Installed<>(kind.service().cast(plugin), origin), new Settings(settings));
    }
}
