package org.smradio.host.experiment.live;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.phy.config.FlowYaml;

/** Writes values as YAML on one line, so that they read back the same. */
final class YamlText {

    private YamlText() {}

    static String of(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(YamlText::of).collect(Collectors.joining(", ", "[", "]"));
        }
        return node instanceof Node.Mapping map
                ? of(Optional.empty(), map.entries())
                : FlowYaml.of(((Node.Scalar) node).text());
    }

    /** A section: its bare name, or a map. */
    static String of(Optional<String> name, List<Entry> params) {
        if (name.isPresent() && params.isEmpty()) {
            return FlowYaml.of(name.get());
        }
        return Stream.concat(
                        name.map(type -> Keys.TYPE + ": " + FlowYaml.of(type)).stream(),
                        params.stream().map(entry -> FlowYaml.of(entry.key()) + ": " + of(entry.value())))
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
