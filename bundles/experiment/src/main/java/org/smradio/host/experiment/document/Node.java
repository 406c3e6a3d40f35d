package org.smradio.host.experiment.document;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.smradio.host.phy.config.FlowYaml;

/** A YAML value. Scalars stay text until a parameter says what they should be, so the label 007 is never 7. */
public sealed interface Node extends Located {
    /** What this is, for messages. It follows "but it is". */
    String shown();

    /** As YAML on one line, which reads back the same. */
    String yaml();

    /** The entries of a list, or else this value alone. */
    default List<Node> items() {
        return List.of(this);
    }

    /** Whether it is YAML's null. */
    default boolean isEmpty() {
        return false;
    }

    /** Whether it is null, or the word none. */
    default boolean isNone() {
        return isEmpty() || (this instanceof Scalar word && word.text().equalsIgnoreCase("none"));
    }

    /** A word, a number or any other text. */
    record Scalar(String text, String place) implements Node {
        private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

        @Override
        public String shown() {
            return text.isBlank() ? "empty" : Words.quote(text);
        }

        @Override
        public String yaml() {
            return FlowYaml.of(text);
        }

        @Override
        public boolean isEmpty() {
            return NULLS.contains(text.strip());
        }
    }

    /** A list. */
    record Sequence(List<Node> items, String place) implements Node {
        @Override
        public String shown() {
            return items.isEmpty() ? "an empty list" : "a list";
        }

        @Override
        public String yaml() {
            return items.stream().map(Node::yaml).collect(Collectors.joining(", ", "[", "]"));
        }
    }

    /** A map, in which no two keys are equal after {@link Words#fold}. */
    record Mapping(List<Entry> entries, String place) implements Node {
        @Override
        public String shown() {
            return "a map";
        }

        @Override
        public String yaml() {
            return entries.stream()
                    .map(entry ->
                            FlowYaml.of(entry.key()) + ": " + entry.value().yaml())
                    .collect(Collectors.joining(", ", "{", "}"));
        }

        public Optional<Entry> find(String key) {
            return entries.stream().filter(entry -> entry.is(key)).findFirst();
        }
    }
}
