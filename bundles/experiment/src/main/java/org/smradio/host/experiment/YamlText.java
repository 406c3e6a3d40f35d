package org.smradio.host.experiment;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Words;

/** Writes values as YAML on one line, so that they read back the same. */
final class YamlText {
    private static final Pattern PLAIN = Pattern.compile("[-+]?\\w[\\w./+-]*+");

    private YamlText() {}

    static String of(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(YamlText::of).collect(Collectors.joining(", ", "[", "]"));
        }
        return node instanceof Node.Mapping map ? of(Optional.empty(), map.entries()) : of(((Node.Scalar) node).text());
    }

    /** A section: its bare name, or a map. */
    static String of(Optional<String> name, List<Entry> params) {
        if (name.isPresent() && params.isEmpty()) {
            return of(name.get());
        }
        return Stream.concat(
                        name.map(type -> Keys.TYPE + ": " + of(type)).stream(),
                        params.stream().map(entry -> of(entry.key()) + ": " + of(entry.value())))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    static String of(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(letter -> {
            String shown = Character.toString(letter);
            if (!Words.printable(shown, 1).equals(shown)) {
                quoted.append("\\U").append(HexFormat.of().toHexDigits(letter));
            } else {
                quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append(shown);
            }
        });
        return quoted.append('"').toString();
    }
}
