package org.smradio.host.experiment.keys;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.binding.InputFiles;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.phy.config.FlowYaml;

/**
 * The key {@code repeat}, which the copy of an experiment in a results folder has. It holds what the file's own text does
 * not say about the run.
 *
 * @param title in place of the file's name
 * @param overrides those of {@code --set}
 * @param files where the data files are, and what they held
 */
public record RepeatKey(Optional<String> title, List<Node.Scalar> overrides, List<InputFiles.Pinned> files) {
    public static final String NAME = "repeat";
    public static final String SET = "set";
    public static final String FILES = "files";
    public static final List<String> FILE_FIELDS = List.of("name", "path", "sha256");

    static RepeatKey of(Node.Mapping file) {
        Node.Mapping map = file.find(NAME)
                .map(entry -> mapping(entry.value(), List.of(Keys.TITLE, SET, FILES)))
                .orElse(new Node.Mapping(List.of(), file.place()));
        List<InputFiles.Pinned> files = new ArrayList<>();
        for (Node item : items(map, FILES)) {
            Node.Mapping fields = mapping(item, FILE_FIELDS);
            List<String> texts = FILE_FIELDS.stream()
                    .map(field -> scalar(fields.find(field)
                                    .orElseThrow(() -> damaged(item))
                                    .value())
                            .text())
                    .toList();
            files.add(new InputFiles.Pinned(texts.get(0), texts.get(1), texts.get(2)));
        }
        return new RepeatKey(
                map.find(Keys.TITLE).map(entry -> scalar(entry.value()).text()),
                items(map, SET).stream().map(RepeatKey::scalar).toList(),
                files);
    }

    /** As lines of YAML. */
    public static String yaml(String title, List<String> overrides, List<InputFiles.Pinned> files) {
        StringBuilder text = new StringBuilder(NAME + ":\n  " + Keys.TITLE + ": " + FlowYaml.of(title) + "\n");
        text.append(overrides.isEmpty() ? "" : "  " + SET + ":  # From --set. These win over the keys above.\n");
        overrides.forEach(override -> text.append("    - " + quoted(override) + "\n"));
        text.append(files.isEmpty() ? "" : "  " + FILES + ":\n");
        files.forEach(file -> text.append("    - {name: %s, path: %s, sha256: %s}\n"
                .formatted(quoted(file.name()), quoted(file.path()), file.sha256())));
        return text.toString();
    }

    /** Reading an experiment turns every kind of space into a plain one, unless it is escaped. */
    private static String quoted(String text) {
        return Pattern.compile("[\\p{Zs}&&[^ ]]")
                .matcher(FlowYaml.of(text))
                .replaceAll(space ->
                        "\\\\u" + HexFormat.of().toHexDigits(space.group().charAt(0)));
    }

    private static List<Node> items(Node.Mapping map, String key) {
        return map.find(key)
                .filter(entry -> !entry.value().isEmpty())
                .map(entry -> entry.value().items())
                .orElse(List.of());
    }

    private static Node.Mapping mapping(Node node, List<String> keys) {
        if (node instanceof Node.Mapping map
                && map.entries().stream().allMatch(entry -> keys.stream().anyMatch(entry::is))) {
            return map;
        }
        throw damaged(node);
    }

    private static Node.Scalar scalar(Node node) {
        if (node instanceof Node.Scalar scalar) {
            return scalar;
        }
        throw damaged(node);
    }

    private static BadInputException damaged(Node node) {
        return node.error(
                NAME + " does not have the form that smradio run writes.",
                "It may hold title, set: [KEY=VALUE] and files: [{name: ..., path: ..., sha256: ...}]. To run more blocks, use stop.");
    }
}
