package org.smradio.host.experiment;

import static org.smradio.host.experiment.SchemaNode.anyOf;
import static org.smradio.host.experiment.SchemaNode.byType;
import static org.smradio.host.experiment.SchemaNode.mapOf;
import static org.smradio.host.experiment.SchemaNode.ofType;
import static org.smradio.host.experiment.SchemaNode.oneOfWords;
import static org.smradio.host.experiment.SchemaNode.oneOrMore;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.smradio.api.Param;
import org.smradio.host.experiment.binding.Expected;

/** The schema of a parameter's value. A number written as text, such as 15 kHz, is checked only for its form. */
final class ParamSchema {
    private static final String NUMBER = "[-+\u2212]? *([0-9.]|pi|\u03c0)[^,:]*";
    private static final String RANGE = NUMBER + "(: *" + NUMBER + "){0,2}";

    private ParamSchema() {}

    static SchemaNode of(Param<?> param) {
        SchemaNode value = switch (param.type()) {
            case INTEGER, NUMBER, FRACTION -> number(param, NUMBER);
            case NUMBERS -> numbers(param);
            case CHOICE -> oneOfWords(param.choices());
            case CHOICES -> oneOrMore(ofType("string"));
            case FLAG -> anyOf(ofType("boolean"), oneOfWords(List.of("yes", "no", "on", "off")));
            case TEXT, FILE -> ofType("string", "number");
        };
        String words = Expected.of(param) + "; " + PluginHelp.absence(param);
        return value.described(param.help().isEmpty() ? words : param.help() + " (" + words + ")");
    }

    /** The values that a sweep may give it. */
    static SchemaNode swept(Param<?> param) {
        boolean numeric = param.type() == Param.Type.INTEGER || param.type() == Param.Type.NUMBER;
        return numeric ? numbers(param) : oneOrMore(of(param));
    }

    private static SchemaNode numbers(Param<?> param) {
        SchemaNode end = ofType("number", "string");
        SchemaNode range = mapOf(new TreeMap<>(Map.of("from", end, "to", end, "step", end)))
                .with("required", SchemaNode.texts(List.of("from", "to")));
        return oneOrMore(byType("object", range, number(param, RANGE)));
    }

    private static SchemaNode number(Param<?> param, String asText) {
        SchemaNode number = ofType(param.type() == Param.Type.INTEGER ? "integer" : "number", "string")
                .with("pattern", SchemaNode.text("^" + asText + "$"));
        if (Double.isFinite(param.min())) {
            number = number.with("minimum", SchemaNode.number(param.min()));
        }
        return Double.isFinite(param.max()) ? number.with("maximum", SchemaNode.number(param.max())) : number;
    }
}
