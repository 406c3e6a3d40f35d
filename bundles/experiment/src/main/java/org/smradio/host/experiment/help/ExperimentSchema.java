package org.smradio.host.experiment.help;

import static org.smradio.host.experiment.help.ParamSchema.anyOf;
import static org.smradio.host.experiment.help.ParamSchema.byType;
import static org.smradio.host.experiment.help.ParamSchema.mapOf;
import static org.smradio.host.experiment.help.ParamSchema.ofType;
import static org.smradio.host.experiment.help.ParamSchema.oneOfWords;
import static org.smradio.host.experiment.help.ParamSchema.oneOrMore;
import static org.smradio.host.json.JsonMapping.object;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.Bound;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.PluginIndex;
import org.smradio.host.experiment.keys.RepeatKey;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;

/**
 * The JSON Schema (draft 7) of an experiment file, from the declarations of the host's keys and of the installed
 * plugins. It requires no key, since one may come from the top, a curve, a sweep or {@code --set}.
 */
public final class ExperimentSchema {
    private static final ObjectNode NONE = anyOf(ofType("null"), oneOfWords(List.of("none")));

    private final PluginIndex plugins;

    /** Each part once, since many plugins share their parameters. */
    private final Map<ObjectNode, String> definitions = new LinkedHashMap<>();

    private ExperimentSchema(Catalog catalog) {
        plugins = new PluginIndex(catalog);
    }

    /** As JSON in ASCII, which survives any terminal. */
    public static String of(Catalog catalog) {
        try {
            return JsonMapping.MAPPER
                    .writerWithDefaultPrettyPrinter()
                    .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .writeValueAsString(new ExperimentSchema(catalog).document());
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ObjectNode document() {
        Map<String, ObjectNode> keys = curveKeys();
        ObjectNode curve = define("curve", map(described(keys)));
        keys.put(Keys.TITLE, ofType("string", "number"));
        keys.put(Keys.VERSION.name(), object().put("const", Keys.FORMAT_VERSION));
        keys.put(Keys.CURVES, oneOrMore(curve));
        keys.put(RepeatKey.NAME, ofType("object"));
        ObjectNode file = map(described(keys));
        Map<String, ObjectNode> named = new LinkedHashMap<>();
        definitions.forEach((node, name) -> named.put(name, node));
        return file.put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "smradio experiment")
                .putPOJO("definitions", named);
    }

    /** Adds the help of each key that no parameter declares. */
    private static Map<String, ObjectNode> described(Map<String, ObjectNode> keys) {
        Stream.concat(Keys.ALL.stream(), Stream.of(RepeatKey.NAME))
                .filter(key ->
                        Keys.NUMBERS.stream().noneMatch(param -> param.name().equals(key)))
                .forEach(key -> keys.computeIfPresent(key, (name, node) -> node.put("description", KeyHelp.of(name))));
        return keys;
    }

    private static ObjectNode map(Map<String, ObjectNode> keys) {
        List<String> excluded = List.of(Keys.SNR_DB.name(), Keys.EBN0_DB.name());
        return mapOf(keys)
                .putPOJO("patternProperties", object().putPOJO("^sweep\\.", object()))
                .putPOJO("not", ofType("object").putPOJO("required", excluded));
    }

    private Map<String, ObjectNode> curveKeys() {
        Map<String, ObjectNode> keys = values(Keys.NUMBERS);
        keys.put(Keys.TURBO.name(), ParamSchema.swept(Keys.TURBO).put("description", Keys.TURBO.help()));
        for (String key : Keys.SECTIONS) {
            keys.put(key, key.equals(Kind.RECEIVER.key()) ? oneOrMore(section(key)) : section(key));
            values(plugins.anyParams(key)).forEach((name, value) -> keys.put(key + "." + name, value));
            if (!Keys.NAMELESS.contains(key)) {
                keys.put(key + "." + Keys.TYPE, name(key));
            }
        }
        List<String> bounds = Stream.of(Bound.values()).map(Bound::key).toList();
        keys.put(Keys.THEORY, anyOf(oneOrMore(oneOfWords(bounds)), NONE));
        keys.put(Keys.LABEL, ofType("string", "number"));
        keys.put(Keys.SWEEP, define(Keys.SWEEP, sweep()));
        return keys;
    }

    private ObjectNode section(String key) {
        Map<String, ObjectNode> params = values(plugins.anyParams(key));
        if (Keys.NAMELESS.contains(key)) {
            return define(key, key.equals(Keys.STOP) ? mapOf(params) : byType("object", mapOf(params), NONE));
        }
        params.put(Keys.TYPE, name(key));
        ObjectNode map = mapOf(params);
        List<ObjectNode> forEachPlugin = Keys.kind(key).stream()
                .flatMap(kind -> plugins.names(kind).stream().map(name -> paramsOf(kind, name)))
                .toList();
        if (!forEachPlugin.isEmpty()) {
            map.putPOJO("allOf", forEachPlugin);
        }
        return define(key, byType("object", map, name(key)));
    }

    /** Beside its name, a plugin takes only its own parameters. */
    private ObjectNode paramsOf(Kind<?> kind, String name) {
        Map<String, ObjectNode> own =
                values(Stream.concat(Keys.paramsOf(kind.key()).stream(), plugins.params(kind, name).stream())
                        .toList());
        own.put(Keys.TYPE, object());
        ObjectNode isNamed = object().putPOJO("properties", object().putPOJO(Keys.TYPE, oneOfWords(List.of(name))))
                .putPOJO("required", List.of(Keys.TYPE));
        return object().putPOJO("if", isNamed).putPOJO("then", mapOf(own));
    }

    private ObjectNode name(String key) {
        Optional<Kind<?>> kind = Keys.kind(key);
        if (kind.isEmpty()) {
            return ParamSchema.of(Keys.MEASURE);
        }
        List<String> names = plugins.names(kind.get());
        List<String> summaries =
                names.stream().map(name -> summary(kind.get(), name)).toList();
        return define(key + "-name", oneOfWords(names).putPOJO("enumDescriptions", summaries));
    }

    private <P extends Plugin<?, ?>> String summary(Kind<P> kind, String name) {
        return plugins.named(kind, name).stream()
                .map(installed -> installed.plugin().describe().summary())
                .collect(Collectors.joining("\n"));
    }

    private ObjectNode sweep() {
        Map<String, ObjectNode> keys = byName(List.of(Keys.SEED, Keys.TX, Keys.RX, Keys.TURBO), ParamSchema::swept);
        for (String key : Keys.SECTIONS) {
            Optional<Kind<?>> kind = Keys.kind(key);
            if (kind.isEmpty() || Keys.SIMULATED.contains(kind.get())) {
                Map<String, ObjectNode> nested = byName(plugins.anyParams(key), ParamSchema::swept);
                kind.ifPresent(stage -> nested.put(Keys.TYPE, oneOrMore(name(key))));
                nested.forEach((name, values) -> keys.put(key + "." + name, values));
                ObjectNode inner = someKeys(nested);
                keys.put(key, kind.isEmpty() ? inner : byType("object", inner, oneOrMore(section(key))));
            }
        }
        return byType("object", someKeys(keys), NONE);
    }

    private static ObjectNode someKeys(Map<String, ObjectNode> keys) {
        return mapOf(keys).put("minProperties", 1);
    }

    private Map<String, ObjectNode> values(List<Param<?>> params) {
        return byName(params, ParamSchema::of);
    }

    /** Where several plugins have a parameter of one name, a value need suit only one of them. */
    private Map<String, ObjectNode> byName(List<Param<?>> params, Function<Param<?>, ObjectNode> schema) {
        Map<String, ObjectNode> byName = new LinkedHashMap<>();
        for (Param<?> param : params) {
            byName.computeIfAbsent(
                    param.name(),
                    name -> anyOf(params.stream()
                            .filter(other -> other.name().equals(name))
                            .map(other -> define(name, schema.apply(other)))
                            .toArray(ObjectNode[]::new)));
        }
        return byName;
    }

    private ObjectNode define(String name, ObjectNode node) {
        definitions.putIfAbsent(node, name + "-" + definitions.size());
        return object().put("$ref", "#/definitions/" + definitions.get(node));
    }
}
