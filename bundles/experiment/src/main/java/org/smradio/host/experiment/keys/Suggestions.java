package org.smradio.host.experiment.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.plugin.Kind;

/** Writes the error message for an unknown key or name, and suggests what the user most likely meant. */
public final class Suggestions {
    /** Waveforms that papers often call precoders. The message names the right key even if they are not installed. */
    private static final List<String> CALLED_PRECODERS = List.of("zp-sc", "half-symbol");

    private final PluginIndex plugins;

    Suggestions(PluginIndex plugins) {
        this.plugins = plugins;
    }

    /** Refuses an unknown key at the top or in a curve. */
    public void refuseKey(Entry entry) {
        String key = entry.key();
        List<String> dottedKeys = dottedKeysOf(key);
        if (!dottedKeys.isEmpty()) {
            throw entry.error(
                    Words.quote(key) + " is a parameter of " + String.join(" or ", owners(dottedKeys))
                            + ", not a key of its own.",
                    "Move it into that map, or write " + String.join(" or ", dottedKeys) + ".");
        }
        String suggestion = Words.suggestion(key, Keys.ALL);
        if (suggestion.isEmpty()) {
            suggestion = Words.nearest(
                            key, Keys.SECTIONS.stream().flatMap(this::paramsOf).toList())
                    .map(param -> "Did you mean " + String.join(" or ", dottedKeysOf(param)) + "? ")
                    .orElse("");
        }
        throw entry.error(
                "unknown key " + Words.quote(key) + ".",
                punctuation(entry).orElse(suggestion + "The keys are: " + String.join(", ", Keys.ALL) + "."));
    }

    /** Refuses the first entry that is none of the parameters. */
    public void checkParams(String key, String owner, List<Param<?>> params, List<Entry> entries) {
        for (Entry entry : entries) {
            if (Binder.find(params, entry.key()).isEmpty()) {
                throw unknownParam(key, owner, params, entry);
            }
        }
    }

    /**
     * For a key in the map of a section.
     *
     * @param key the section's: {@code channel}
     * @param owner the section in words: "channel etu"
     */
    public BadInputException unknownParam(String key, String owner, List<Param<?>> params, Entry entry) {
        List<String> names = params.stream().map(Param::name).distinct().toList();
        String known = names.isEmpty()
                ? "There are no parameters for " + owner + "."
                : "The parameters of " + owner + " are: " + String.join(", ", names) + ".";
        String hint = elsewhere(key, entry.key()).orElseGet(() -> Words.suggestion(entry.key(), names));
        return entry.error(
                owner + " has no parameter " + Words.quote(entry.key()) + ".",
                punctuation(entry).orElse(hint + known));
    }

    /** For a section that names no installed plugin. */
    BadInputException noPlugin(Kind<?> kind, Section section) {
        return section.name().map(name -> unknownPlugin(kind, name)).orElseGet(() -> missingPlugin(kind, section));
    }

    private BadInputException unknownPlugin(Kind<?> kind, Node.Scalar name) {
        for (Kind<?> other : Kind.ALL) {
            boolean precoderForWaveform = kind.equals(Kind.PRECODER) && other.equals(Kind.WAVEFORM);
            Optional<String> match = Words.match(name.text(), plugins.names(other))
                    .or(() -> Words.match(name.text(), precoderForWaveform ? CALLED_PRECODERS : List.of()));
            if (match.isPresent() && !match.get().equals(PluginIndex.NO_PRECODER)) {
                return name.error(
                        match.get() + " is " + oneOf(other) + ", not " + oneOf(kind) + ".",
                        (other.equals(Kind.RADIO) ? "Pass --radio " : "Write " + other.key() + ": ") + match.get()
                                + ". " + installed(kind));
            }
        }
        String hint = name.text().contains(",") && kind.equals(Kind.RECEIVER)
                ? "Put a list in brackets: [a, b]. "
                : Words.suggestion(name.text(), plugins.names(kind));
        return name.error(
                "unknown " + kind.key() + " " + name.shown() + ".",
                hint
                        + installed(kind)
                        + (hint.isEmpty() ? " For your own, build its jar and give that folder to --deploy." : ""));
    }

    private BadInputException missingPlugin(Kind<?> kind, Section section) {
        return section.params().isEmpty()
                ? section.error(kind.key() + " is missing.", "Add " + kind.key() + ": NAME. " + installed(kind))
                : section.error(
                        kind.key() + " has parameters, but no type.", "Add type: NAME to its map. " + installed(kind));
    }

    private static String oneOf(Kind<?> kind) {
        return (kind.equals(Kind.ESTIMATOR) ? "an " : "a ") + kind.key();
    }

    private String installed(Kind<?> kind) {
        List<String> names = plugins.names(kind);
        return names.isEmpty()
                ? "No " + kind.key() + " is installed."
                : "The " + kind.plural() + " are: " + String.join(", ", names) + ".";
    }

    /** Where a key belongs that is spelt right, but stands in the wrong map. */
    private Optional<String> elsewhere(String section, String key) {
        List<String> siblings = Keys.kind(section).stream()
                .flatMap(kind -> plugins.names(kind).stream()
                        .filter(name ->
                                Binder.find(plugins.params(kind, name), key).isPresent()))
                .toList();
        if (!siblings.isEmpty()) {
            return Optional.of("It belongs to " + section + " " + String.join(", ", siblings) + ". ");
        }
        if (section.equals(Keys.MEASURE.name())
                && Binder.find(Keys.PAPR_PARAMS, key).isPresent()) {
            return Optional.of("It belongs to measure papr. ");
        }
        if (Words.match(key, Keys.ALL).isPresent()) {
            return Optional.of("It belongs beside " + section + ", not inside it. ");
        }
        List<String> dottedKeys = dottedKeysOf(key);
        return dottedKeys.isEmpty()
                ? Optional.empty()
                : Optional.of("Did you mean " + String.join(" or ", dottedKeys) + "? ");
    }

    /** Every {@code section.param} that a bare key may stand for. */
    private List<String> dottedKeysOf(String key) {
        List<String> dottedKeys = new ArrayList<>();
        for (String section : Keys.SECTIONS) {
            Words.match(key, paramsOf(section).toList()).ifPresent(param -> dottedKeys.add(section + "." + param));
        }
        return dottedKeys;
    }

    private static List<String> owners(List<String> dottedKeys) {
        return dottedKeys.stream()
                .map(home -> home.substring(0, home.indexOf('.')))
                .toList();
    }

    private Stream<String> paramsOf(String section) {
        return plugins.anyParams(section).stream().map(Param::name);
    }

    /** In braces, a missing space or an unquoted comma makes a key without a value. */
    private static Optional<String> punctuation(Entry entry) {
        if (!entry.value().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                entry.key().contains(":") || entry.key().contains("=")
                        ? "Write key: value, with a colon and a space."
                        : "If it belongs to the text before it, put quotes around that text. If not, remove it.");
    }
}
