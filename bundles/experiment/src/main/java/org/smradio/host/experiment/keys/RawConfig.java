package org.smradio.host.experiment.keys;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smradio.api.Param;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Located;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.plugin.Kind;

/**
 * The keys of one curve or live link as the user typed them, not yet checked. A later assignment overrides an earlier
 * one.
 *
 * @param sections one for each key, except that {@code receiver} may have several
 * @param place that of the curve
 */
public record RawConfig(Map<String, Entry> values, Map<String, List<Section>> sections, String place)
        implements Located {
    private static final int MAX_PARAMS = 100;

    static RawConfig empty(String place) {
        return new RawConfig(Map.of(), Map.of(), place);
    }

    public RawConfig with(List<Assignment> assignments) {
        RawConfig raw = this;
        for (Assignment assignment : assignments) {
            raw = raw.with(assignment);
        }
        return raw;
    }

    public RawConfig with(Assignment assignment) {
        String key = assignment.key();
        if (Keys.SECTIONS.contains(key)) {
            return with(key, assignment.param().isPresent() ? withParam(assignment) : withWhole(assignment));
        }
        if (key.equals(Keys.SWEEP) && assignment.param().isPresent()) {
            return withSwept(assignment.entry());
        }
        Map<String, Entry> changed = new HashMap<>(values);
        changed.keySet().removeAll(Keys.excludedBy(key));
        changed.put(key, assignment.entry());
        return new RawConfig(changed, sections, place);
    }

    public RawConfig with(String key, List<Section> replacement) {
        for (Section section : replacement) {
            if (section.params().size() > MAX_PARAMS) {
                throw section.error(
                        key + " is given more than " + MAX_PARAMS + " parameters.",
                        "Remove the parameters that it does not have.");
            }
        }
        Map<String, List<Section>> changed = new HashMap<>(sections);
        changed.put(key, replacement);
        return new RawConfig(values, changed, place);
    }

    /** {@code sweep.KEY} gives one key of the grid its values, and keeps the others. */
    private RawConfig withSwept(Entry added) {
        List<Entry> entries = new ArrayList<>(sweptEntries());
        entries.replaceAll(old -> old.is(added.key()) ? added : old);
        if (!entries.contains(added)) {
            entries.add(added);
        }
        return sweeping(entries);
    }

    /** Without the swept keys that belong to these sections. */
    public RawConfig withoutSwept(List<String> owners) {
        return sweeping(sweptEntries().stream()
                .filter(entry ->
                        Words.match(entry.key().split("\\.", 2)[0], owners).isEmpty())
                .toList());
    }

    private List<Entry> sweptEntries() {
        return value(Keys.SWEEP)
                .map(sweep -> Assignment.sweptEntries(sweep.value()))
                .orElse(List.of());
    }

    private RawConfig sweeping(List<Entry> entries) {
        if (entries.isEmpty()) {
            return without(List.of(Keys.SWEEP));
        }
        String at = entries.get(0).place();
        return with(new Assignment(Keys.SWEEP, Optional.empty(), new Node.Mapping(entries, at), at));
    }

    public RawConfig without(List<String> keys) {
        RawConfig rest = new RawConfig(new HashMap<>(values), new HashMap<>(sections), place);
        keys.forEach(rest.values::remove);
        keys.forEach(rest.sections::remove);
        return rest;
    }

    public Optional<Entry> value(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** The entries of those of these keys that are given. */
    public List<Entry> entries(List<Param<?>> params) {
        return params.stream().flatMap(param -> value(param.name()).stream()).toList();
    }

    /** At least one; it is empty where the key was not given. */
    public List<Section> all(String key) {
        return sections.getOrDefault(key, List.of(Section.empty(place)));
    }

    public Section section(String key) {
        return all(key).get(0);
    }

    /** Where the user gave a key: {@code tx}, {@code waveform}, {@code waveform.cp}, or just {@code cp}. */
    public Optional<String> placeOf(String key) {
        if (sections.containsKey(key)) {
            return Optional.of(section(key).place());
        }
        int dot = key.indexOf('.');
        List<String> owners = dot < 0 ? Keys.SECTIONS : List.of(key.substring(0, dot));
        return value(key)
                .or(() -> owners.stream()
                        .flatMap(owner -> section(owner).find(key.substring(dot + 1)).stream())
                        .findFirst())
                .map(Entry::place);
    }

    private List<Section> withParam(Assignment assignment) {
        String key = assignment.key();
        Entry entry = assignment.entry();
        if (!assignment.setsParam() && !Keys.NAMELESS.contains(key)) {
            return List.of(section(key).named(key, entry.value()));
        }
        List<String> excluded = Binder.find(Keys.paramsOf(key), entry.key())
                .map(Param::name)
                .map(name ->
                        key.equals(Keys.TARGET) ? List.of(Keys.BER.name(), Keys.BLER.name()) : Keys.excludedBy(name))
                .orElse(List.of());
        return all(key).stream()
                .map(section -> section.without(old -> excluded.stream().anyMatch(old::is)))
                .map(section -> section.plus(List.of(entry)))
                .toList();
    }

    private List<Section> withWhole(Assignment assignment) {
        String key = assignment.key();
        Node value = assignment.value();
        List<Node> items = key.equals(Kind.RECEIVER.key()) ? Ranges.items(key, value) : List.of(value);
        // Checks the sizes before any two lists of parameters are compared.
        List<Section> typed = with(
                        key, items.stream().map(item -> Section.of(key, item)).toList())
                .all(key);
        if (Keys.NAMELESS.contains(key) || !sections.containsKey(key)) {
            return typed;
        }
        if (typed.size() == 1 && typed.get(0).name().isEmpty()) {
            return all(key).stream().map(old -> old.plus(typed.get(0).params())).toList();
        }
        return typed.stream()
                .map(section -> section.name().isEmpty()
                        ? section(key).plus(section.params())
                        : section.replacing(section(key)))
                .toList();
    }
}
