package org.smradio.host.experiment;

import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.Value;

/** A part of a JSON Schema, as JSON text in ASCII, which survives any terminal. */
record SchemaNode(String json) {
    static final SchemaNode ANYTHING = new SchemaNode("true");
    static final SchemaNode NOTHING = new SchemaNode("false");
    static final SchemaNode EMPTY = new SchemaNode("{}");

    static SchemaNode text(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            if (letter < ' ' || letter > '~') {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(letter));
            } else {
                quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append(letter);
            }
        }
        return new SchemaNode(quoted + "\"");
    }

    static SchemaNode number(double number) {
        return new SchemaNode(new Value.Real(number).text());
    }

    static SchemaNode list(Stream<SchemaNode> items) {
        return new SchemaNode(items.map(SchemaNode::json).collect(Collectors.joining(", ", "[", "]")));
    }

    static SchemaNode texts(Collection<String> texts) {
        return list(texts.stream().map(SchemaNode::text));
    }

    /** Each field starts a line. */
    static SchemaNode object(Map<String, SchemaNode> fields) {
        return new SchemaNode(fields.entrySet().stream()
                .map(field -> "\n" + text(field.getKey()).json + ": " + field.getValue().json)
                .collect(Collectors.joining(",", "{", "}")));
    }

    static SchemaNode ofType(String... types) {
        return EMPTY.with("type", types.length == 1 ? text(types[0]) : texts(List.of(types)));
    }

    static SchemaNode oneOfWords(Collection<String> words) {
        return words.isEmpty() ? EMPTY.with("not", EMPTY) : EMPTY.with("enum", texts(words));
    }

    static SchemaNode anyOf(SchemaNode... options) {
        List<SchemaNode> distinct = Stream.of(options).distinct().toList();
        return distinct.size() == 1 ? distinct.get(0) : EMPTY.with("anyOf", list(distinct.stream()));
    }

    /** Unlike {@link #anyOf}, this lets an editor say what is wrong inside the form that the user chose. */
    static SchemaNode byType(String type, SchemaNode then, SchemaNode otherwise) {
        return EMPTY.with("if", ofType(type)).with("then", then).with("else", otherwise);
    }

    /** A list of at least one, or one alone. */
    static SchemaNode oneOrMore(SchemaNode item) {
        return byType("array", EMPTY.with("items", item).with("minItems", number(1)), item);
    }

    /** A map that has no other keys. */
    static SchemaNode mapOf(Map<String, SchemaNode> keys) {
        return ofType("object").with("properties", object(keys)).with("additionalProperties", NOTHING);
    }

    /** This object with one more field. */
    SchemaNode with(String key, SchemaNode value) {
        String start = equals(EMPTY) ? "{" : json.substring(0, json.length() - 1) + ", ";
        return new SchemaNode(start + text(key).json + ": " + value.json + "}");
    }

    SchemaNode described(String description) {
        return with("description", text(description));
    }
}
