package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.phy.plugin.Kind;

/** Multiplies each entry of {@code curves} by its receivers and by the values of its sweep. */
final class SeriesReader {
    private static final int MAX_VARIANTS = 5000;

    private final Binder binder;
    private final Hints hints;
    private final AddedParams addedParams;
    private final VariantReader variants;
    private int variantCount;

    SeriesReader(Plugins plugins, Binder binder, Hints hints) {
        this.binder = binder;
        this.hints = hints;
        addedParams = new AddedParams(plugins, hints);
        variants = new VariantReader(plugins, binder, hints, addedParams);
    }

    List<Series> read(ExperimentFile file) {
        List<Series> all = new ArrayList<>();
        Keys.Measure measure = variants.measure(file.drafts().get(0));
        boolean errors = measure == Keys.Measure.BER;
        int entry = 0;
        for (Draft typed : file.drafts()) {
            entry++;
            if (variants.measure(typed) != measure) {
                List<String> both = Stream.of(measure, variants.measure(typed))
                        .sorted()
                        .map(each -> each.name().toLowerCase(Locale.ROOT))
                        .toList();
                throw typed.fault(
                        "some curves measure " + both.get(0) + " and others " + both.get(1)
                                + ", which cannot share a plot.",
                        "Give each measure a file of its own.");
            }
            Draft draft = errors ? typed : typed.without(Keys.NOT_FOR_PAPR);
            Optional<Assignment> target = draft.value(Keys.SWEEP)
                    .flatMap(sweep -> SweepKey.target(sweep, hints.keyRefusal()))
                    .filter(swept -> file.overrides().stream().noneMatch(swept::sameTarget))
                    .filter(swept -> errors || !Keys.NOT_FOR_PAPR.contains(swept.key()));
            String key = Kind.RECEIVER.key();
            boolean receiverSwept = target.filter(swept -> swept.key().equals(key) && !swept.setsParam())
                    .isPresent();
            List<Section> receivers = receiverSwept ? List.of(draft.section(key)) : draft.all(key);
            for (Section receiver : receivers) {
                Draft single = draft.with(key, List.of(receiver));
                Swept swept = target.flatMap(values -> sweep(single, values, file.overrides()))
                        .orElseGet(() -> new Swept(Optional.empty(), List.of(step(Optional.empty(), single))));
                Optional<String> label = ExperimentFile.text(draft, Keys.LABEL);
                all.add(new Series(entry, label, receivers.size() > 1, swept.sweep(), swept.steps()));
            }
        }
        addedParams.checkAllTaken();
        return all;
    }

    private record Swept(Optional<Sweep> sweep, List<Series.Step> steps) {}

    /** Empty where this curve's plugin lacks the swept parameter. */
    private Optional<Swept> sweep(Draft draft, Assignment target, List<Assignment> overrides) {
        Optional<Kind<?>> kind = Keys.kind(target.key());
        if (kind.isPresent() && !Keys.SIMULATED.contains(kind.get())) {
            throw target.fault(
                    target.key() + " cannot be swept, since a simulation does not use it.", SweepKey.EXAMPLE);
        }
        if (kind.isEmpty()) {
            return Optional.of(overValues(draft, target, hostParam(target)));
        }
        if (!target.setsParam()) {
            return Optional.of(overStages(draft, target, kind.get(), overrides));
        }
        return addedParams
                .offer(kind.get(), draft.section(target.key()), target.entry())
                .map(param -> overValues(draft, target, param));
    }

    private Param<?> hostParam(Assignment target) {
        String key = target.key();
        if (target.setsParam()) {
            List<Param<?>> params = Keys.paramsOf(key);
            return Binder.find(params, target.entry().key())
                    .orElseThrow(() -> hints.unknownParam(key, key, params, target.entry()));
        }
        Param<?> param = Binder.find(Keys.NUMBERS, key)
                .orElseThrow(() -> target.fault(key + " cannot be swept.", SweepKey.EXAMPLE));
        if (param.type() == Param.Type.NUMBERS) {
            throw target.fault(key + " needs no sweep.", "Give it its values directly: " + key + ": 0:2:14.");
        }
        return param;
    }

    private Swept overValues(Draft draft, Assignment target, Param<?> param) {
        boolean numeric = param.type() == Param.Type.INTEGER || param.type() == Param.Type.NUMBER;
        Map<Value, Series.Step> steps = new LinkedHashMap<>();
        for (Node item : numeric ? Ranges.numbers(param, target.value()) : Ranges.items(param.name(), target.value())) {
            steps.computeIfAbsent(
                    binder.value(param, item), value -> step(Optional.of(value), draft.with(target.withValue(item))));
        }
        String key = target.setsParam() ? target.key() + "." + param.name() : target.key();
        return new Swept(Optional.of(new Sweep(key, param.unit())), List.copyOf(steps.values()));
    }

    /** A bare name changes only the plugin; a map replaces the stage, as it would in a curve. */
    private Swept overStages(Draft draft, Assignment target, Kind<?> kind, List<Assignment> overrides) {
        String key = kind.key();
        List<Assignment> stillWinning = overrides.stream()
                .filter(override -> override.key().equals(key) && override.setsParam())
                .toList();
        Map<Value, Series.Step> steps = new LinkedHashMap<>();
        for (Node item : Ranges.items(key, target.value())) {
            Optional<String> part = item instanceof Node.Mapping ? Optional.empty() : Optional.of(Keys.TYPE);
            Draft changed =
                    draft.with(new Assignment(key, part, item, item.place())).with(stillWinning);
            Variant variant = step(Optional.empty(), changed).variant();
            Value value = new Value.Choice(stageText(kind, variant.stages().get(kind), Section.of(key, item)));
            steps.putIfAbsent(value, new Series.Step(Optional.of(value), variant));
        }
        return new Swept(Optional.of(new Sweep(key, "")), List.copyOf(steps.values()));
    }

    /** "rayleigh, taps=4": the name, and the parameters that the sweep's entry gives. */
    private String stageText(Kind<?> kind, Request request, Section typed) {
        StringBuilder text = new StringBuilder(request.name());
        for (Entry entry : typed.params()) {
            addedParams
                    .offer(kind, request.section(), entry)
                    .ifPresent(param -> text.append(", ")
                            .append(CurveNames.setting(param.name(), binder.value(param, entry.value()))));
        }
        return text.toString();
    }

    private Series.Step step(Optional<Value> swept, Draft draft) {
        if (++variantCount > MAX_VARIANTS) {
            throw draft.fault(
                    "curves, receivers and swept values make more than " + MAX_VARIANTS + " links, which is the limit.",
                    "Sweep fewer values, or split the experiment into several files.");
        }
        return new Series.Step(swept, variants.read(draft));
    }
}
