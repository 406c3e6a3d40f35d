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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Value;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.FrontEndKeys;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** Names each curve by its label, its receiver, what tells it from others with that label, and its swept value. */
final class CurveNames {
    private static final int MAX_EXACT_DIGITS = 10;
    private static final MathContext SHORT = new MathContext(6);

    /**
     * A curve that needs a name.
     *
     * @param step its first, where the sweep is the x axis
     * @param swept its value, where the sweep makes curves
     */
    record Unnamed(Series series, Series.Step step, Measurement measurement, Optional<Value> swept) {}

    /**
     * What a curve has for one key.
     *
     * @param key {@code rx}, {@code channel}, {@code channel.taps}
     * @param plugin whose parameter it is; only curves with the same plugin are compared
     * @param given whether the user chose it; a default that follows from another key tells nothing new
     */
    private record Fact(String key, String plugin, Optional<Value> value, boolean given) {}

    private record Topic(Optional<String> label, String key, String plugin) {}

    private final Map<Topic, Set<Optional<Value>>> values = new HashMap<>();
    private final Set<Topic> given = new HashSet<>();

    private CurveNames(List<Unnamed> curves) {
        for (Unnamed curve : curves) {
            for (Fact fact : facts(curve)) {
                Topic topic = topic(curve, fact);
                values.computeIfAbsent(topic, first -> new HashSet<>()).add(fact.value());
                if (fact.given()) {
                    given.add(topic);
                }
            }
        }
    }

    /** In the order of the curves. */
    static List<String> of(List<Unnamed> curves) {
        CurveNames namer = new CurveNames(curves);
        Map<String, Draft> named = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (Unnamed curve : curves) {
            String name = namer.name(curve);
            Draft draft = curve.step().variant().draft();
            Draft earlier = named.putIfAbsent(name, draft);
            if (earlier != null) {
                throw draft.fault(
                        "two curves are named " + Words.quote(name) + ": this one, and one at " + earlier.place() + ".",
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

    private String name(Unnamed curve) {
        List<String> parts = new ArrayList<>();
        curve.series().label().ifPresent(parts::add);
        List<Fact> facts = facts(curve);
        for (Fact fact : facts) {
            Topic topic = topic(curve, fact);
            boolean listed = curve.series().listed() && fact.key().equals(Kind.RECEIVER.key());
            if (listed || (given.contains(topic) && values.get(topic).size() > 1)) {
                fact.value().ifPresent(value -> parts.add(part(fact.key(), value, facts)));
            }
        }
        curve.swept()
                .ifPresent(value ->
                        parts.add(part(curve.series().sweep().orElseThrow().key(), value, facts)));
        return String.join(", ", parts.isEmpty() ? scheme(curve.measurement()) : parts);
    }

    /** For a curve that nothing else names: what it sends, and its last stage. */
    private static List<String> scheme(Measurement measurement) {
        Scheme plan = measurement.scheme();
        String precoder = plan.precoder().installed().name();
        List<Stage<?>> stages = measurement.stages();
        return List.of(
                precoder.equals(Plugins.NO_PRECODER)
                        ? plan.modulation().installed().name()
                        : precoder,
                stages.get(stages.size() - 1).installed().name());
    }

    private static String part(String key, Value value, List<Fact> facts) {
        if (Keys.kind(key).isPresent()) {
            return value.text().equals(Plugins.NO_PRECODER) ? setting(key, value) : value.text();
        }
        boolean ambiguous = facts.stream()
                .anyMatch(other -> other.given()
                        && !other.key().equals(key)
                        && lastWord(other.key()).equals(lastWord(key)));
        return setting(ambiguous ? key : lastWord(key), value);
    }

    private static String lastWord(String key) {
        return key.substring(key.indexOf('.') + 1);
    }

    private static Topic topic(Unnamed curve, Fact fact) {
        return new Topic(curve.series().label(), fact.key(), fact.plugin());
    }

    /** Stages first, then numbers, then parameters; without what is swept. */
    private static List<Fact> facts(Unnamed curve) {
        Variant variant = curve.step().variant();
        List<Fact> facts = new ArrayList<>();
        for (Stage<?> stage : curve.measurement().stages()) {
            facts.add(
                    fact(stage.kind().key(), new Value.Choice(stage.installed().name())));
        }
        for (Param<?> param : List.of(Keys.TX, Keys.RX, Keys.SEED)) {
            facts.add(fact(param.name(), variant.numbers().values().get(param.name())));
        }
        if (curve.step().swept().isPresent() && curve.swept().isEmpty() && variant.measure() == Keys.Measure.BER) {
            String key = (variant.inEbn0() ? Keys.EBN0_DB : Keys.SNR_DB).name();
            facts.add(fact(key, new Value.Real(variant.noiseLevels().get(0))));
        }
        for (Stage<?> stage : curve.measurement().stages()) {
            List<Param<?>> params = stage.plugin().describe().params();
            String plugin = stage.installed().name();
            params(variant, stage.kind().key(), plugin, params, stage.settings().values())
                    .forEach(facts::add);
        }
        if (curve.measurement() instanceof Measurement.Errors errors) {
            params(
                            variant,
                            FrameKeys.SECTION,
                            errors.link().estimator().installed().name(),
                            FrameKeys.ALL,
                            errors.link().frame().values())
                    .forEach(facts::add);
        }
        Set<String> known = facts.stream().map(Fact::key).collect(Collectors.toSet());
        params(
                        variant,
                        FrameKeys.SECTION,
                        "",
                        FrameKeys.ALL,
                        curve.measurement().frontEnd().frame().values())
                .filter(fact -> fact.value().isPresent() && !known.contains(fact.key()))
                .forEach(facts::add);
        params(
                        variant,
                        FrontEndKeys.SECTION,
                        "",
                        FrontEndKeys.ALL,
                        variant.frontEnd().values())
                .forEach(facts::add);
        String measure = Keys.MEASURE.name();
        params(
                        variant,
                        measure,
                        "",
                        Keys.paramsOf(measure),
                        variant.measureKeys().values())
                .forEach(facts::add);
        curve.series()
                .sweep()
                .map(Sweep::key)
                .ifPresent(swept -> facts.removeIf(fact -> (fact.key() + ".").startsWith(swept + ".")));
        return facts;
    }

    private static Fact fact(String key, Value value) {
        return new Fact(key, "", Optional.of(value), true);
    }

    private static Stream<Fact> params(
            Variant variant, String key, String plugin, List<Param<?>> params, Map<String, Value> values) {
        Section section = variant.draft().section(key);
        return params.stream()
                .map(Param::name)
                .map(name -> new Fact(
                        key + "." + name,
                        plugin,
                        Optional.ofNullable(values.get(name)),
                        section.find(name).isPresent()));
    }
}
