package org.smradio.host.experiment.help;

import static org.smradio.host.json.JsonMapping.object;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.host.experiment.binding.Expected;

/** The schema of a parameter's value. A number written as text, such as 15 kHz, is checked only for its form. */
final class ParamSchema {
    private static final String NUMBER = "[-+\u2212]? *([0-9.]|pi|\u03c0)[^,:]*";
    private static final String RANGE = NUMBER + "(: *" + NUMBER + "){0,2}";

    private ParamSchema() {}

    static ObjectNode of(Param<?> param) {
        ObjectNode value = switch (param.type()) {
            case INTEGER, NUMBER, FRACTION -> number(param, NUMBER);
            case NUMBERS -> numbers(param);
            case CHOICE -> oneOfWords(param.choices());
            case CHOICES -> oneOrMore(ofType("string"));
            case FLAG -> anyOf(ofType("boolean"), oneOfWords(List.of("yes", "no", "on", "off")));
            case TEXT, FILE -> ofType("string", "number");
        };
        String words = Expected.of(param) + "; " + PluginHelp.absence(param);
        return value.put("description", param.help().isEmpty() ? words : param.help() + " (" + words + ")");
    }

    /** The values that a sweep may give it. */
    static ObjectNode swept(Param<?> param) {
        boolean numeric = param.type() == Param.Type.INTEGER || param.type() == Param.Type.NUMBER;
        return numeric ? numbers(param) : oneOrMore(of(param));
    }

    private static ObjectNode numbers(Param<?> param) {
        ObjectNode end = ofType("number", "string");
        ObjectNode range = mapOf(new TreeMap<>(Map.of("from", end, "to", end, "step", end)))
                .putPOJO("required", List.of("from", "to"));
        return oneOrMore(byType("object", range, number(param, RANGE)));
    }

    private static ObjectNode number(Param<?> param, String asText) {
        ObjectNode number = ofType(param.type() == Param.Type.INTEGER ? "integer" : "number", "string")
                .put("pattern", "^" + asText + "$");
        if (Double.isFinite(param.min())) {
            number.put("minimum", param.min());
        }
        return Double.isFinite(param.max()) ? number.put("maximum", param.max()) : number;
    }

    static ObjectNode ofType(String... types) {
        return object().putPOJO("type", types.length == 1 ? types[0] : List.of(types));
    }

    static ObjectNode oneOfWords(List<String> words) {
        return words.isEmpty() ? object().putPOJO("not", object()) : object().putPOJO("enum", words);
    }

    static ObjectNode anyOf(ObjectNode... options) {
        List<ObjectNode> distinct = Stream.of(options).distinct().toList();
        return distinct.size() == 1 ? distinct.get(0) : object().putPOJO("anyOf", distinct);
    }

    /** Unlike {@link #anyOf}, this lets an editor say what is wrong inside the form that the user chose. */
    static ObjectNode byType(String type, ObjectNode then, ObjectNode otherwise) {
        return object().putPOJO("if", ofType(type)).putPOJO("then", then).putPOJO("else", otherwise);
    }

    /** A list of at least one, or one alone. */
    static ObjectNode oneOrMore(ObjectNode item) {
        return byType("array", object().putPOJO("items", item).put("minItems", 1), item);
    }

    /** A map that has no other keys than those that {@code keys} has at this moment. */
    static ObjectNode mapOf(Map<String, ObjectNode> keys) {
        return ofType("object").putPOJO("properties", object().setAll(keys)).put("additionalProperties", false);
    }
}
