package org.smradio.host.experiment.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Located;
import org.smradio.host.experiment.document.Node;

/**
 * A name with parameters, as typed: a stage, {@code measure}, or one of {@link Keys#NAMELESS}.
 *
 * @param own the parameters that stood beside the name
 * @param added those from elsewhere, which may be meant for the plugin of another curve
 */
public record Section(Optional<Node.Scalar> name, List<Entry> own, List<Entry> added, String place) implements Located {
    static Section empty(String place) {
        return new Section(Optional.empty(), List.of(), List.of(), place);
    }

    public static Section of(String key, Node node) {
        if (Keys.NAMELESS.contains(key)) {
            return nameless(key, node);
        }
        if (!(node instanceof Node.Mapping map)) {
            return empty(node.place()).named(key, node);
        }
        List<Entry> params =
                map.entries().stream().filter(entry -> !entry.is(Keys.TYPE)).toList();
        return map.find(Keys.TYPE)
                .map(type -> new Section(Optional.of(name(key, type.value())), params, List.of(), type.place()))
                .orElseGet(() -> new Section(Optional.empty(), List.of(), params, node.place()));
    }

    private static Section nameless(String key, Node node) {
        if (node instanceof Node.Mapping map) {
            return new Section(Optional.empty(), map.entries(), List.of(), node.place());
        }
        if (!key.equals(Keys.STOP) && node.isNone()) {
            return empty(node.place());
        }
        throw node.error(
                key + " must be a map, but it is " + node.shown() + ".",
                switch (key) {
                    case Keys.STOP -> "Write stop: {blocks: 10000}, or stop: {block_errors: 300, max_blocks: 2000000}.";
                    case Keys.TARGET -> "Write target: {ber: 1e-3}, or target: {bler: 1e-2}.";
                    case "radio" -> Keys.CHOOSE_RADIO + " The file holds its settings: radio: {frequency_hz: 2.4 GHz}.";
                    default -> "Write " + key + ": {KEY: VALUE}.";
                });
    }

    private static Node.Scalar name(String key, Node node) {
        if (node instanceof Node.Scalar name && !name.isEmpty()) {
            return name;
        }
        throw node.error(
                key + " must be a name, or a map with type, but it is " + node.shown() + ".",
                node instanceof Node.Sequence && Keys.kind(key).isPresent()
                        ? "To compare several, write sweep: {" + key + ": [a, b]}."
                        : "Give a name, or remove the key.");
    }

    public List<Entry> params() {
        return Stream.concat(own.stream(), added.stream()).toList();
    }

    public Optional<Entry> find(String param) {
        return params().stream().filter(entry -> entry.is(param)).findFirst();
    }

    /** Another plugin, with the same parameters as far as it has them. */
    public Section named(String key, Node other) {
        return new Section(Optional.of(name(key, other)), List.of(), params(), other.place());
    }

    /** Adds parameters, in place of any with the same keys. */
    public Section plus(List<Entry> more) {
        Section rest = without(entry -> more.stream().anyMatch(other -> entry.is(other.key())));
        List<Entry> all = new ArrayList<>(rest.added);
        all.addAll(more);
        return new Section(name, rest.own, all, place);
    }

    public Section without(Predicate<Entry> dropped) {
        return new Section(
                name,
                own.stream().filter(dropped.negate()).toList(),
                added.stream().filter(dropped.negate()).toList(),
                place);
    }

    /** This section in place of an earlier one, whose parameters stay if they were given for no plugin in particular. */
    Section replacing(Section earlier) {
        if (earlier.name.isPresent()) {
            return this;
        }
        return plus(earlier.added.stream()
                .filter(entry -> find(entry.key()).isEmpty())
                .toList());
    }
}
