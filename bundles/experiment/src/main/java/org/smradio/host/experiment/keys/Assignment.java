package org.smradio.host.experiment.keys;

import java.util.ArrayList;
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

    /** The keys that the value of {@code sweep} names, each with all its values. */
    static List<Assignment> swept(Node sweep, Consumer<Entry> unknown) {
        List<Assignment> swept = new ArrayList<>();
        for (Entry entry : sweptEntries(sweep)) {
            of(entry, unknown).ifPresent(next -> {
                if (swept.stream().anyMatch(next::sameTarget)) {
                    throw next.error(Words.quote(entry.key()) + " is swept twice.", "Keep one of the two.");
                }
                swept.add(next);
            });
        }
        return swept;
    }

    /** The entries of {@code sweep} under dotted keys, also where they are nested. */
    static List<Entry> sweptEntries(Node sweep) {
        if (sweep.isNone()) {
            return List.of();
        }
        List<Entry> entries = new ArrayList<>();
        for (Entry entry : entriesOf(sweep)) {
            if (entry.value() instanceof Node.Mapping inner && !Ranges.isRange(inner)) {
                entriesOf(inner)
                        .forEach(nested -> entries.add(
                                new Entry(entry.key() + "." + nested.key(), nested.value(), nested.place())));
            } else {
                entries.add(entry);
            }
        }
        return entries;
    }

    private static List<Entry> entriesOf(Node sweep) {
        if (!(sweep instanceof Node.Mapping map)) {
            throw sweep.error("sweep must be a map, but it is " + sweep.shown() + ".", SWEEP_EXAMPLE);
        }
        if (map.entries().isEmpty()) {
            throw map.error("sweep names no key.", SWEEP_EXAMPLE);
        }
        return map.entries();
    }

    private static Assignment ofKnown(String key, int dot, Entry entry) {
        if (dot < 0) {
            return new Assignment(key, Optional.empty(), entry.value(), entry.place());
        }
        String param = entry.key().substring(dot + 1);
        if (!Keys.SECTIONS.contains(key) && !key.equals(Keys.SWEEP)) {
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
