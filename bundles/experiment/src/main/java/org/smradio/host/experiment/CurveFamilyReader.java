package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.Assignment;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.KeyReader.StageRequest;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.experiment.keys.SweepKey;
import org.smradio.host.phy.plugin.Kind;

/** Expands each entry of {@code curves} over its receivers and the values of its sweep. */
final class CurveFamilyReader {
    private static final int MAX_LINKS = 5000;

    private final KeyReader keys;
    private final ExperimentFile file;
    private int linkCount;

    CurveFamilyReader(KeyReader keys, ExperimentFile file) {
        this.keys = keys;
        this.file = file;
    }

    List<CurveFamily> read() {
        List<CurveFamily> all = new ArrayList<>();
        Keys.Measure measure = LinkSpec.measure(keys, file.configs().get(0));
        boolean errors = measure == Keys.Measure.BER;
        int entry = 0;
        for (RawConfig typed : file.configs()) {
            entry++;
            if (LinkSpec.measure(keys, typed) != measure) {
                List<String> both = Stream.of(measure, LinkSpec.measure(keys, typed))
                        .sorted()
                        .map(each -> each.name().toLowerCase(Locale.ROOT))
                        .toList();
                throw typed.error(
                        "some curves measure " + both.get(0) + " and others " + both.get(1)
                                + ", which cannot share a plot.",
                        "Give each measure a file of its own.");
            }
            RawConfig raw = errors ? typed : typed.without(Keys.ONLY_FOR_ERRORS);
            Optional<Assignment> target = file.sweepOf(raw, keys.suggestions()::refuseKey)
                    .filter(swept -> errors || !Keys.ONLY_FOR_ERRORS.contains(swept.key()));
            String key = Kind.RECEIVER.key();
            boolean receiverSwept = target.filter(swept -> swept.key().equals(key) && !swept.setsParam())
                    .isPresent();
            List<Section> receivers = receiverSwept ? List.of(raw.section(key)) : raw.all(key);
            for (Section receiver : receivers) {
                RawConfig single = raw.with(key, List.of(receiver));
                Swept swept = target.flatMap(values -> sweep(single, values))
                        .orElseGet(() -> new Swept(Optional.empty(), List.of(step(Optional.empty(), single))));
                Optional<String> label = ExperimentFile.text(raw, Keys.LABEL);
                all.add(new CurveFamily(entry, label, receivers.size() > 1, swept.sweep(), swept.steps()));
            }
        }
        keys.checkAllUsed(Set.of());
        return all;
    }

    private record Swept(Optional<Sweep> sweep, List<CurveFamily.Step> steps) {}

    /** Empty where this curve's plugin lacks the swept parameter. */
    private Optional<Swept> sweep(RawConfig raw, Assignment target) {
        Optional<Kind<?>> kind = Keys.kind(target.key());
        if (kind.isPresent() && !Keys.SIMULATED.contains(kind.get())) {
            throw target.error(
                    target.key() + " cannot be swept, since a simulation does not use it.", SweepKey.EXAMPLE);
        }
        if (kind.isEmpty()) {
            return Optional.of(overValues(raw, target, hostParam(target)));
        }
        if (!target.setsParam()) {
            return Optional.of(overStages(raw, target, kind.get()));
        }
        return keys.pluginParam(kind.get(), raw.section(target.key()), target.entry())
                .map(param -> overValues(raw, target, param));
    }

    private Param<?> hostParam(Assignment target) {
        String key = target.key();
        if (target.setsParam()) {
            List<Param<?>> params = Keys.paramsOf(key);
            return Binder.find(params, target.entry().key())
                    .orElseThrow(() -> keys.suggestions().unknownParam(key, key, params, target.entry()));
        }
        Param<?> param = Binder.find(Keys.NUMBERS, key)
                .orElseThrow(() -> target.error(key + " cannot be swept.", SweepKey.EXAMPLE));
        if (param.type() == Param.Type.NUMBERS) {
            throw target.error(key + " needs no sweep.", "Give it its values directly: " + key + ": 0:2:14.");
        }
        return param;
    }

    private Swept overValues(RawConfig raw, Assignment target, Param<?> param) {
        boolean numeric = param.type() == Param.Type.INTEGER || param.type() == Param.Type.NUMBER;
        Map<Value, CurveFamily.Step> steps = new LinkedHashMap<>();
        for (Node item : numeric ? Ranges.numbers(param, target.value()) : Ranges.items(param.name(), target.value())) {
            steps.computeIfAbsent(
                    keys.binder().value(param, item),
                    value -> step(Optional.of(value), raw.with(target.withValue(item))));
        }
        String key = target.setsParam() ? target.key() + "." + param.name() : target.key();
        return new Swept(Optional.of(new Sweep(key, param.unit())), List.copyOf(steps.values()));
    }

    private Swept overStages(RawConfig raw, Assignment target, Kind<?> kind) {
        String key = kind.key();
        Map<Value, CurveFamily.Step> steps = new LinkedHashMap<>();
        for (Node item : Ranges.items(key, target.value())) {
            RawConfig changed = file.atSweptValue(raw, target, item);
            LinkSpec spec = step(Optional.empty(), changed).spec();
            Value value = new Value.Choice(stageText(kind, spec.stages().get(kind), Section.of(key, item)));
            steps.putIfAbsent(value, new CurveFamily.Step(Optional.of(value), spec));
        }
        return new Swept(Optional.of(new Sweep(key, "")), List.copyOf(steps.values()));
    }

    /** "rayleigh, taps=4": the name, and the parameters that the sweep's entry gives. */
    private String stageText(Kind<?> kind, StageRequest request, Section typed) {
        StringBuilder text = new StringBuilder(request.name());
        for (Entry entry : typed.params()) {
            keys.pluginParam(kind, request.section(), entry)
                    .ifPresent(param -> text.append(", ")
                            .append(CurveNames.setting(
                                    param.name(), keys.binder().value(param, entry.value()))));
        }
        return text.toString();
    }

    private CurveFamily.Step step(Optional<Value> swept, RawConfig raw) {
        if (++linkCount > MAX_LINKS) {
            throw raw.error(
                    "curves, receivers and swept values make more than " + MAX_LINKS + " links, which is the limit.",
                    "Sweep fewer values, or split the experiment into several files.");
        }
        return new CurveFamily.Step(swept, LinkSpec.read(keys, raw));
    }
}
