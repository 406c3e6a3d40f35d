package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import org.smradio.api.Value;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.phy.config.LinkConfig;

/** Lays out an EXIT chart: a curve for each detector at each SNR, and then one for each decoder that differs from the others. */
final class ExitCurves {
    /** What a decoder's curve depends on. */
    private record Decoder(String code, int codedBits, Map<String, Value> settings) {}

    private final List<Curve> curves = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Map<Decoder, Point> decoders = new LinkedHashMap<>();

    private ExitCurves() {}

    /** From curves along the SNR, and the link of each. */
    static List<Curve> of(List<Curve> alongSnr, List<LinkSpec> specs) {
        ExitCurves chart = new ExitCurves();
        boolean severalLevels = specs.stream()
                        .flatMap(spec -> spec.noiseLevels().stream())
                        .distinct()
                        .count()
                > 1;
        for (int i = 0; i < specs.size(); i++) {
            LinkSpec spec = specs.get(i);
            Curve curve = alongSnr.get(i);
            for (int level = 0; level < curve.points().size(); level++) {
                String snr = CurveNames.setting(
                        spec.noiseKey().name(),
                        new Value.Real(spec.noiseLevels().get(level)));
                chart.add(
                        curve.name() + (severalLevels ? ", " + snr : ""),
                        curve.points().get(level),
                        curve.cell().values());
            }
            chart.noteDecoder(curve.points().get(0), spec);
        }
        chart.decoders.forEach((decoder, point) -> chart.add(chart.name(decoder), point, Map.of()));
        return chart.curves;
    }

    /** A user's label may have taken the name. */
    private void add(String name, Point point, Map<String, Value> grid) {
        String unique = name;
        for (int copy = 2; !names.add(unique); copy++) {
            unique = name + " (" + copy + ")";
        }
        curves.add(new Curve(unique, List.of(point), List.of(), new Curve.GridCell(unique, grid)));
    }

    private void noteDecoder(Point point, LinkSpec spec) {
        Measurement.DetectorExit detector = (Measurement.DetectorExit) point.measurement();
        LinkConfig link = detector.link();
        if (link.code().name().equals("none")) {
            return;
        }
        Map<String, Value> settings = new LinkedHashMap<>(link.code().settings().values());
        settings.putAll(spec.measureKeys().values());
        settings.put(Keys.SEED.name(), new Value.Whole(link.seed()));
        Stop stop = new Stop(
                OptionalLong.empty(),
                spec.measureKeys().get(Keys.CODEWORDS),
                point.stop().seconds());
        Measurement decoder = new Measurement.DecoderExit(
                link.seed(), link.scheme(), link.code(), detector.codedBits(), detector.grid());
        decoders.putIfAbsent(
                new Decoder(link.code().name(), detector.codedBits(), settings),
                new Point(decoder, Optional.empty(), Optional.empty(), stop, point.place()));
    }

    private String name(Decoder decoder) {
        StringJoiner name = new StringJoiner(", ").add(decoder.code() + " decoder");
        decoder.settings().forEach((key, value) -> {
            if (decoders.keySet().stream()
                    .anyMatch(other -> other.code().equals(decoder.code())
                            && !value.equals(other.settings().get(key)))) {
                name.add(CurveNames.setting(key, value));
            }
        });
        return name.toString();
    }
}
