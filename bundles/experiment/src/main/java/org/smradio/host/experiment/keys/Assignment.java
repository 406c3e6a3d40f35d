package org.smradio.host.experiment.keys;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Located;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;

/**
 * A value for one key, from the top of a file, a curve, a sweep or the command line.
 *
 * @param key one of {@link Keys#ALL}
 * @param param what follows the dot in {@code channel.doppler_hz}, as typed
 */
public record Assignment(String key, Optional<String> param, Node value, String place) implements Located {
    public static final String SWEEP_EXAMPLE = "Write it like sweep: {channel.doppler_hz: [5, 70, 300]}.";

    /** Empty if the key is unknown; {@code unknown} is then told. */
    static Optional<Assignment> of(Entry entry, Consumer<Entry> unknown) {
        int dot = entry.key().indexOf('.');
        String head = dot < 0 ? entry.key() : entry.key().substring(0, dot);
        Optional<String> key = Words.match(head, Keys.ALL);
        if (key.isEmpty()) {
            unknown.accept(new Entry(head, entry.value(), entry.place()));
        }
        return key.map(known -> ofKnown(known, dot, entry));
    }

    /** The key that the value of {@code sweep} names, with all its values. */
    public static Optional<Assignment> swept(Entry sweep, Consumer<Entry> unknown) {
        if (sweep.value().isNone()) {
            return Optional.empty();
        }
        Entry entry = onlyEntry(sweep.value());
        if (entry.value() instanceof Node.Mapping inner && !Ranges.isRange(inner)) {
            Entry nested = onlyEntry(inner);
            entry = new Entry(entry.key() + "." + nested.key(), nested.value(), nested.place());
        }
        return of(entry, unknown);
    }

    private static Entry onlyEntry(Node sweep) {
        if (!(sweep instanceof Node.Mapping map)) {
            throw sweep.error("sweep must be a map, but it is " + sweep.shown() + ".", SWEEP_EXAMPLE);
        }
        if (map.entries().size() != 1) {
            throw map.error(
                    "sweep takes one key, but has " + map.entries().size() + ".",
                    SWEEP_EXAMPLE + " Vary anything else in curves.");
        }
        return map.entries().get(0);
    }

    private static Assignment ofKnown(String key, int dot, Entry entry) {
        if (dot < 0) {
            return new Assignment(key, Optional.empty(), entry.value(), entry.place());
        }
        String param = entry.key().substring(dot + 1);
        if (key.equals(Keys.SWEEP)) {
            Node swept = new Node.Mapping(List.of(new Entry(param, entry.value(), entry.place())), entry.place());
            return new Assignment(key, Optional.empty(), swept, entry.place());
        }
        if (!Keys.SECTIONS.contains(key)) {
            throw entry.error(
                    key + " has no parameter " + Words.quote(param) + ".", "Give " + key + " its whole value.");
        }
        return new Assignment(key, Optional.of(param), entry.value(), entry.place());
    }

    /** The innermost key with its value. */
    public Entry entry() {
        return new Entry(param.orElse(key), value, place);
    }

    public Assignment withValue(Node other) {
        return new Assignment(key, param, other, other.place());
    }

    /** Whether this sets a parameter of a section, and not the section or its name. */
    public boolean setsParam() {
        return param.isPresent() && !entry().is(Keys.TYPE);
    }

    /** Whether this names the plugin of a stage. */
    public boolean namesPlugin() {
        if (Keys.kind(key).isEmpty() || Keys.NAMELESS.contains(key) || setsParam()) {
            return false;
        }
        return !(value instanceof Node.Mapping map) || map.find(Keys.TYPE).isPresent();
    }

    boolean sameTarget(Assignment other) {
        return key.equals(other.key)
                && setsParam() == other.setsParam()
                && (!setsParam() || entry().is(other.entry().key()));
    }
}
