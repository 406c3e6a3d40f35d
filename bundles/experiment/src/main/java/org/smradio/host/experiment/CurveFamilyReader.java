package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.Assignment;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.phy.plugin.Kind;

/** Expands each entry of {@code curves} over its receivers, its turbo passes and the values of its sweep. */
final class CurveFamilyReader {
    private static final int MAX_LINKS = 5000;

    private final KeyReader keys;
    private final ExperimentFile file;
    private int linkCount;
    private boolean onRadio;

    CurveFamilyReader(KeyReader keys, ExperimentFile file) {
        this.keys = keys;
        this.file = file;
    }

    /** As {@link #read}, but the keys of {@code radio} may be swept too. */
    List<CurveFamily> readForRadio() {
        onRadio = true;
        return read();
    }

    List<CurveFamily> read() {
        List<CurveFamily> all = new ArrayList<>();
        Keys.Measure measure = LinkSpec.measure(keys, file.configs().get(0));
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
                        "Use a separate file for each measure.");
            }
            RawConfig raw = typed.without(measure.ignoredKeys());
            List<Assignment> swept = file.sweepsOf(raw, keys.suggestions()::refuseKey).stream()
                    .filter(target -> !measure.ignoredKeys().contains(target.key()))
                    .toList();
            all.addAll(families(entry, raw, swept));
        }
        keys.checkAllUsed(Set.of());
        return all;
    }

    /** A link with some keys of a grid fixed at these values. */
    private record Cell(Map<String, Value> values, RawConfig raw) {}

    private List<CurveFamily> families(int entry, RawConfig raw, List<Assignment> swept) {
        String key = Kind.RECEIVER.key();
        boolean receiverSwept = swept.stream().anyMatch(target -> target.key().equals(key) && !target.setsParam());
        boolean turboSwept = swept.stream().anyMatch(target -> target.key().equals(Keys.TURBO.name()));
        List<Section> receivers = receiverSwept ? List.of(raw.section(key)) : raw.all(key);
        List<Cell> cells = receivers.stream()
                .map(receiver -> raw.with(key, List.of(receiver)))
                .flatMap(single -> turboSwept ? Stream.of(single) : byTurbo(single))
                .map(single -> new Cell(Map.of(), single))
                .toList();
        Optional<Assignment> main = mainKey(swept);
        for (Assignment other : swept) {
            cells = main.equals(Optional.of(other)) ? cells : split(cells, other);
        }
        List<CurveFamily> families = new ArrayList<>();
        for (Cell cell : cells) {
            Optional<Sweep> sweep = main.flatMap(target -> sweep(cell.raw(), target));
            List<CurveFamily.Step> steps = sweep.isEmpty()
                    ? List.of(new CurveFamily.Step(Optional.empty(), spec(cell.raw())))
                    : values(cell.raw(), main.orElseThrow()).entrySet().stream()
                            .map(step -> new CurveFamily.Step(Optional.of(step.getKey()), spec(step.getValue())))
                            .toList();
            families.add(new CurveFamily(
                    entry, ExperimentFile.text(raw, Keys.LABEL), receivers.size() > 1, cell.values(), sweep, steps));
        }
        return families;
    }

    /** The one that may become the x axis: the first that takes numbers, or else the last. */
    private Optional<Assignment> mainKey(List<Assignment> swept) {
        return swept.stream()
                .filter(target -> Binder.find(
                                target.setsParam() ? keys.plugins().anyParams(target.key()) : Keys.NUMBERS,
                                target.entry().key())
                        .filter(CurveFamilyReader::isNumber)
                        .isPresent())
                .findFirst()
                .or(() -> swept.stream().reduce((earlier, later) -> later));
    }

    private static boolean isNumber(Param<?> param) {
        return param.type() == Param.Type.INTEGER || param.type() == Param.Type.NUMBER;
    }

    /** Each cell at each value of one more key. A cell whose plugin lacks that parameter stays as it is. */
    private List<Cell> split(List<Cell> cells, Assignment target) {
        List<Cell> finer = new ArrayList<>();
        for (Cell cell : cells) {
            sweep(cell.raw(), target)
                    .ifPresentOrElse(
                            sweep -> values(cell.raw(), target).forEach((value, raw) -> {
                                Map<String, Value> values = new LinkedHashMap<>(cell.values());
                                values.put(sweep.key(), value);
                                finer.add(new Cell(values, raw));
                            }),
                            () -> finer.add(cell));
            checkCount(finer.size(), cell.raw());
        }
        return finer;
    }

    /** One for each value of {@code turbo}, which may be a list or a range. */
    private static Stream<RawConfig> byTurbo(RawConfig raw) {
        String key = Keys.TURBO.name();
        return raw.value(key)
                .map(entry -> Ranges.numbers(Keys.TURBO, entry.value()).stream()
                        .map(passes -> raw.with(new Assignment(key, Optional.empty(), passes, entry.place()))))
                .orElse(Stream.of(raw));
    }

    /** Empty where this curve's plugin lacks the swept parameter. */
    private Optional<Sweep> sweep(RawConfig raw, Assignment target) {
        String key = target.key();
        Optional<Kind<?>> kind = Keys.kind(key);
        boolean ofRadio = key.equals(Kind.RADIO.key()) && target.setsParam();
        if (kind.isPresent() && !Keys.SIMULATED.contains(kind.get()) && !(ofRadio && onRadio)) {
            throw target.error(
                    key + " cannot be swept, since a simulation does not use it.",
                    ofRadio
                            ? "Measure this file with --radio, or simulate it with --set sweep=none."
                            : Assignment.SWEEP_EXAMPLE);
        }
        return kind.isPresent() && !target.setsParam()
                ? Optional.of(new Sweep(key, ""))
                : param(raw, target)
                        .map(param -> new Sweep(target.setsParam() ? key + "." + param.name() : key, param.unit()));
    }

    private Optional<Param<?>> param(RawConfig raw, Assignment target) {
        Optional<Kind<?>> kind = Keys.kind(target.key()).filter(Keys.SIMULATED::contains);
        return kind.isPresent()
                ? keys.pluginParam(kind.get(), raw.section(target.key()), target.entry())
                : Optional.of(hostParam(target));
    }

    private Param<?> hostParam(Assignment target) {
        String key = target.key();
        if (target.setsParam()) {
            List<Param<?>> params = Keys.paramsOf(key);
            return Binder.find(params, target.entry().key())
                    .orElseThrow(() -> keys.suggestions().unknownParam(key, key, params, target.entry()));
        }
        Param<?> param = Binder.find(Keys.NUMBERS, key)
                .orElseThrow(() -> target.error(key + " cannot be swept.", Assignment.SWEEP_EXAMPLE));
        if (param.type() == Param.Type.NUMBERS) {
            throw target.error(
                    key + " takes a list of values, so it cannot be swept.",
                    "Give it its values directly: " + key + ": 0:2:14.");
        }
        return param;
    }

    /** The link at each distinct value of one swept key. */
    private Map<Value, RawConfig> values(RawConfig raw, Assignment target) {
        Map<Value, RawConfig> links = new LinkedHashMap<>();
        Optional<Kind<?>> kind = Keys.kind(target.key());
        if (kind.isPresent() && !target.setsParam()) {
            for (Node item : Ranges.items(target.key(), target.value())) {
                RawConfig link = file.atSweptValue(raw, target, item);
                links.putIfAbsent(stageName(kind.get(), link, item), link);
            }
        } else {
            Param<?> param = param(raw, target).orElseThrow();
            for (Node item : isNumber(param)
                    ? Ranges.numbers(param, target.value())
                    : Ranges.items(param.name(), target.value())) {
                links.computeIfAbsent(keys.binder().value(param, item), value -> raw.with(target.withValue(item)));
            }
        }
        return links;
    }

    /** "rayleigh, taps=4": the name, and the parameters that the sweep's entry gives. */
    private Value stageName(Kind<?> kind, RawConfig raw, Node item) {
        StringJoiner text = new StringJoiner(", ").add(keys.request(raw, kind).name());
        keys.given(kind, raw.section(kind.key()), Section.of(kind.key(), item).params())
                .forEach((name, value) -> text.add(CurveNames.setting(name, value)));
        return new Value.Choice(text.toString());
    }

    private static void checkCount(int links, RawConfig raw) {
        if (links > MAX_LINKS) {
            throw raw.error(
                    "curves, receivers and swept values make more than " + MAX_LINKS + " links, which is the limit.",
                    "Sweep fewer values, or split the experiment into several files.");
        }
    }

    private LinkSpec spec(RawConfig raw) {
        checkCount(++linkCount, raw);
        LinkSpec spec = LinkSpec.read(keys, raw);
        spec.simulatedStages().forEach(kind -> keys.request(raw, kind));
        if (spec.measure().receives() && spec.noiseLevels().isEmpty()) {
            throw raw.error("snr_db is missing.", "Add snr_db: 0:2:14, or ebn0_db.");
        }
        if (spec.stop().target().isPresent() && spec.noiseLevels().size() < 2) {
            throw raw.section(Keys.TARGET)
                    .error(
                            "target needs a range of SNRs to search, but this curve has only one SNR.",
                            "Give a range that encloses it, such as snr_db: 0:2:30, or set target to none.");
        }
        return spec;
    }
}
