package org.smradio.host.experiment.keys;

import java.util.Optional;
import java.util.function.Consumer;
import org.smradio.host.experiment.binding.Ranges;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;

/** Reads the value of {@code sweep}. */
public final class SweepKey {
    public static final String EXAMPLE = "Write it like sweep: {channel.doppler_hz: [5, 70, 300]}.";

    private SweepKey() {}

    /** The swept key with all its values. */
    public static Optional<Assignment> target(Entry sweep, Consumer<Entry> unknown) {
        Node value = sweep.value();
        if (value.isNone()) {
            return Optional.empty();
        }
        if (!(value instanceof Node.Mapping map)) {
            throw value.error("sweep must be a map, but it is " + value.shown() + ".", EXAMPLE);
        }
        Entry entry = onlyEntry(map);
        if (entry.value() instanceof Node.Mapping inner && !Ranges.isRange(inner)) {
            Entry nested = onlyEntry(inner);
            entry = new Entry(entry.key() + "." + nested.key(), nested.value(), nested.place());
        }
        return Assignment.of(entry, unknown);
    }

    private static Entry onlyEntry(Node.Mapping map) {
        if (map.entries().size() != 1) {
            throw map.error(
                    "sweep takes one key, but has " + map.entries().size() + ".",
                    EXAMPLE + " Vary anything else in curves.");
        }
        return map.entries().get(0);
    }
}
