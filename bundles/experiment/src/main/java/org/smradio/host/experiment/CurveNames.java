package org.smradio.host.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.PluginIndex;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Names each curve by its label, its receiver, its swept value and the settings in which it differs from others. */
final class CurveNames {
    private static final int MAX_EXACT_DIGITS = 10;
    private static final MathContext SHORT = new MathContext(6);

    /**
     * A curve that needs a name.
     *
     * @param step its first, where the sweep is the x axis
     * @param swept its value, where the sweep makes curves
     */
    record Unnamed(CurveFamily family, CurveFamily.Step step, Measurement measurement, Optional<Value> swept) {}

    /**
     * What a curve has for one key.
     *
     * @param key {@code rx}, {@code channel}, {@code channel.taps}
     * @param plugin whose parameter it is; only curves with the same plugin are compared
     * @param given whether the user chose it; a default that follows from another key tells nothing new
     */
    private record Setting(String key, String plugin, Optional<Value> value, boolean given) {}

    /** A curve's name, and the same without its value of the main swept key. */
    record Name(String whole, String family) {}

    private record Scope(Optional<String> label, String key, String plugin) {}

    private final Map<Scope, Set<Optional<Value>>> values = new HashMap<>();
    private final Set<Scope> given = new HashSet<>();

    private CurveNames(List<Unnamed> curves) {
        for (Unnamed curve : curves) {
            for (Setting item : items(curve)) {
                Scope scope = scope(curve, item);
                values.computeIfAbsent(scope, first -> new HashSet<>()).add(item.value());
                if (item.given()) {
                    given.add(scope);
                }
            }
        }
    }

    /** In the order of the curves. */
    static List<Name> of(List<Unnamed> curves) {
        CurveNames namer = new CurveNames(curves);
        Map<String, RawConfig> named = new HashMap<>();
        List<Name> names = new ArrayList<>();
        for (Unnamed curve : curves) {
            Name name = namer.name(curve);
            RawConfig raw = curve.step().spec().raw();
            RawConfig earlier = named.putIfAbsent(name.whole(), raw);
            if (earlier != null) {
                throw raw.error(
                        "two curves are named " + Words.quote(name.whole()) + ": this one, and one at "
                                + earlier.place() + ".",
                        "Give each a label of its own, or remove the repeated curve or receiver.");
            }
            names.add(name);
        }
        return names;
    }

    /** {@code doppler_hz=70}. A number such as π/4 is cut to six digits. */
    static String setting(String name, Value value) {
        if (value instanceof Value.Real real) {
            BigDecimal exact = BigDecimal.valueOf(real.value()).stripTrailingZeros();
            if (exact.precision() > MAX_EXACT_DIGITS) {
                return name + "=" + new Value.Real(exact.round(SHORT).doubleValue()).text();
            }
        }
        return name + "=" + value.text();
    }

    private Name name(Unnamed curve) {
        List<String> parts = new ArrayList<>();
        curve.family().label().ifPresent(parts::add);
        List<Setting> items = items(curve);
        for (Setting item : items) {
            Scope scope = scope(curve, item);
            boolean listed = curve.family().listed() && item.key().equals(Kind.RECEIVER.key());
            if (listed || (given.contains(scope) && values.get(scope).size() > 1)) {
                item.value().ifPresent(value -> parts.add(part(item.key(), value, items)));
            }
        }
        // Two swept keys may end in one word, as seed and precoder.seed do.
        curve.family().grid().forEach((key, value) -> items.add(item(key, value)));
        curve.family().grid().forEach((key, value) -> parts.add(part(key, value, items)));
        String family = String.join(", ", parts.isEmpty() ? scheme(curve) : parts);
        curve.swept()
                .ifPresent(value ->
                        parts.add(part(curve.family().sweep().orElseThrow().key(), value, items)));
        return new Name(parts.isEmpty() ? family : String.join(", ", parts), family);
    }

    /** For a curve that nothing else names: what it sends, and its last stage, unless the sweep changes them. */
    private static List<String> scheme(Unnamed curve) {
        Measurement measurement = curve.measurement();
        Scheme scheme = measurement.scheme();
        List<Stage<?>> stages = measurement.stages();
        Stage<?> sent =
                scheme.precoder().name().equals(PluginIndex.NO_PRECODER) ? scheme.modulation() : scheme.precoder();
        String swept = curve.family().sweep().map(Sweep::key).orElse("");
        return Stream.of(sent, stages.get(stages.size() - 1))
                .filter(stage ->
                        !stage.kind().key().equals(swept) && !(stage.equals(sent) && swept.equals(Kind.PRECODER.key())))
                .map(Stage::name)
                .toList();
    }

    private static String part(String key, Value value, List<Setting> items) {
        if (Keys.kind(key).isPresent()) {
            return value.text().equals(PluginIndex.NO_PRECODER) ? setting(key, value) : value.text();
        }
        boolean ambiguous = items.stream()
                .anyMatch(other -> other.given()
                        && !other.key().equals(key)
                        && lastWord(other.key()).equals(lastWord(key)));
        return setting(ambiguous ? key : lastWord(key), value);
    }

    private static String lastWord(String key) {
        return key.substring(key.indexOf('.') + 1);
    }

    private static Scope scope(Unnamed curve, Setting item) {
        return new Scope(curve.family().label(), item.key(), item.plugin());
    }

    /** Stages first, then numbers, then parameters; without what is swept. */
    private static List<Setting> items(Unnamed curve) {
        LinkSpec spec = curve.step().spec();
        Measurement measurement = curve.measurement();
        List<Setting> items = new ArrayList<>();
        measurement.stages().forEach(stage -> items.add(item(stage.kind().key(), new Value.Choice(stage.name()))));
        for (Param<?> param : List.of(Keys.TX, Keys.RX, Keys.TURBO, Keys.SEED)) {
            items.add(item(param.name(), spec.numbers().values().get(param.name())));
        }
        if (curve.step().swept().isPresent()
                && curve.swept().isEmpty()
                && spec.measure().receives()) {
            items.add(item(
                    spec.noiseKey().name(), new Value.Real(spec.noiseLevels().get(0))));
        }
        for (Stage<?> stage : measurement.stages()) {
            List<Param<?>> params = stage.plugin().describe().params();
            items.addAll(params(spec, stage.kind().key(), stage.name(), params, stage.settings()));
        }
        if (measurement instanceof Measurement.Simulated simulated) {
            LinkConfig link = simulated.link();
            items.addAll(params(spec, FrameKeys.SECTION, link.estimator().name(), FrameKeys.ALL, link.frame()));
        } else {
            params(
                            spec,
                            FrameKeys.SECTION,
                            "",
                            FrameKeys.ALL,
                            measurement.frontEnd().frame())
                    .stream()
                    .filter(item -> item.value().isPresent())
                    .forEach(items::add);
        }
        items.addAll(params(spec, FrontEndKeys.SECTION, "", FrontEndKeys.ALL, spec.frontEnd()));
        String measure = Keys.MEASURE.name();
        items.addAll(params(spec, measure, "", Keys.paramsOf(measure), spec.measureKeys()));
        spec.stop()
                .target()
                .ifPresent(target -> items.add(
                        item(Keys.TARGET + (target.ofBlocks() ? ".bler" : ".ber"), new Value.Real(target.rate()))));
        Stream.concat(curve.family().grid().keySet().stream(), curve.family().sweep().map(Sweep::key).stream())
                .forEach(swept -> items.removeIf(item -> (item.key() + ".").startsWith(swept + ".")));
        return items;
    }

    private static Setting item(String key, Value value) {
        return new Setting(key, "", Optional.of(value), true);
    }

    private static List<Setting> params(
            LinkSpec spec, String key, String plugin, List<Param<?>> params, Settings settings) {
        Section section = spec.raw().section(key);
        List<Setting> items = new ArrayList<>();
        for (Param<?> param : params) {
            Optional<Value> value = Optional.ofNullable(settings.values().get(param.name()));
            items.add(new Setting(
                    key + "." + param.name(),
                    plugin,
                    value,
                    section.find(param.name()).isPresent()));
        }
        return items;
    }
}
