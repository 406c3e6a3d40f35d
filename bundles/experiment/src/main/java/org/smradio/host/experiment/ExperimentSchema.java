package org.smradio.host.experiment;

import static org.smradio.host.experiment.SchemaNode.EMPTY;
import static org.smradio.host.experiment.SchemaNode.anyOf;
import static org.smradio.host.experiment.SchemaNode.byType;
import static org.smradio.host.experiment.SchemaNode.mapOf;
import static org.smradio.host.experiment.SchemaNode.ofType;
import static org.smradio.host.experiment.SchemaNode.oneOfWords;
import static org.smradio.host.experiment.SchemaNode.oneOrMore;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;

/**
 * The JSON Schema (draft 7) of an experiment file, from the declarations of the host's keys and of the installed
 * plugins. It requires no key, since one may come from the top, a curve, a sweep or {@code --set}.
 */
public final class ExperimentSchema {
    private static final SchemaNode NONE = anyOf(ofType("null"), oneOfWords(List.of("none")));

    private final Plugins plugins;

    /** Each part once, by its text, since many plugins share their parameters. */
    private final Map<SchemaNode, String> definitions = new LinkedHashMap<>();

    private ExperimentSchema(Catalog catalog) {
        plugins = new Plugins(catalog);
    }

    /** As JSON. */
    public static String of(Catalog catalog) {
        return new ExperimentSchema(catalog).document().json();
    }

    private SchemaNode document() {
        Map<String, SchemaNode> keys = curveKeys();
        SchemaNode curve = define("curve", map(keys));
        keys.put(Keys.TITLE, ofType("string", "number").described("The title; by default the file's name."));
        keys.put(
                Keys.VERSION.name(),
                EMPTY.with("const", SchemaNode.number(Keys.FORMAT_VERSION)).described("The version of this format."));
        keys.put(Keys.CURVES, oneOrMore(curve).described("Maps whose keys win over those at the top."));
        SchemaNode file = map(keys);
        Map<String, SchemaNode> named = new LinkedHashMap<>();
        definitions.forEach((node, name) -> named.put(name, node));
        return file.with("$schema", SchemaNode.text("http://json-schema.org/draft-07/schema#"))
                .with("title", SchemaNode.text("smradio experiment"))
                .with("definitions", SchemaNode.object(named));
    }

    private static SchemaNode map(Map<String, SchemaNode> keys) {
        List<String> rivals = List.of(Keys.SNR_DB.name(), Keys.EBN0_DB.name());
        return mapOf(keys)
                .with("patternProperties", EMPTY.with("^sweep\\.", SchemaNode.ANYTHING))
                .with("not", ofType("object").with("required", SchemaNode.texts(rivals)));
    }

    private Map<String, SchemaNode> curveKeys() {
        Map<String, SchemaNode> keys = values(Keys.NUMBERS);
        for (String key : Keys.SECTIONS) {
            keys.put(key, key.equals(Kind.RECEIVER.key()) ? oneOrMore(section(key)) : section(key));
            values(plugins.anyParams(key)).forEach((name, value) -> keys.put(key + "." + name, value));
            if (!Keys.NAMELESS.contains(key)) {
                keys.put(key + "." + Keys.TYPE, name(key));
            }
        }
        List<String> bounds = Stream.of(Bound.values()).map(Bound::key).toList();
        keys.put(TheoryKey.NAME, anyOf(oneOrMore(oneOfWords(bounds)), NONE).described("Bounds to draw beside it."));
        keys.put(Keys.LABEL, ofType("string", "number").described("The curve's name."));
        keys.put(Keys.SWEEP, define(Keys.SWEEP, sweep().described("One key and its values.")));
        return keys;
    }

    private SchemaNode section(String key) {
        Map<String, SchemaNode> params = values(plugins.anyParams(key));
        if (Keys.NAMELESS.contains(key)) {
            return define(key, key.equals(Keys.STOP) ? mapOf(params) : byType("object", mapOf(params), NONE));
        }
        params.put(Keys.TYPE, name(key));
        SchemaNode map = mapOf(params);
        List<SchemaNode> forEachPlugin = Keys.kind(key).stream()
                .flatMap(kind -> plugins.names(kind).stream().map(name -> paramsOf(kind, name)))
                .toList();
        if (!forEachPlugin.isEmpty()) {
            map = map.with("allOf", SchemaNode.list(forEachPlugin.stream()));
        }
        return define(key, byType("object", map, name(key)));
    }

    /** Beside its name, a plugin takes only its own parameters. */
    private SchemaNode paramsOf(Kind<?> kind, String name) {
        Map<String, SchemaNode> own =
                values(Stream.concat(Keys.paramsOf(kind.key()).stream(), plugins.params(kind, name).stream())
                        .toList());
        own.put(Keys.TYPE, SchemaNode.ANYTHING);
        SchemaNode isNamed = EMPTY.with("properties", EMPTY.with(Keys.TYPE, oneOfWords(List.of(name))))
                .with("required", SchemaNode.texts(List.of(Keys.TYPE)));
        return EMPTY.with("if", isNamed).with("then", mapOf(own));
    }

    private SchemaNode name(String key) {
        Optional<Kind<?>> kind = Keys.kind(key);
        if (kind.isEmpty()) {
            return ParamSchema.of(Keys.MEASURE);
        }
        List<String> names = plugins.names(kind.get());
        SchemaNode summaries = SchemaNode.texts(
                names.stream().map(name -> summary(kind.get(), name)).toList());
        return define(key + "-name", oneOfWords(names).with("enumDescriptions", summaries));
    }

    private <P extends Plugin<?, ?>> String summary(Kind<P> kind, String name) {
        return plugins.named(kind, name).stream()
                .map(installed -> installed.plugin().describe().summary())
                .collect(Collectors.joining("\n"));
    }

    private SchemaNode sweep() {
        Map<String, SchemaNode> keys = byName(List.of(Keys.SEED, Keys.TX, Keys.RX), ParamSchema::swept);
        for (String key : Keys.SECTIONS) {
            Optional<Kind<?>> kind = Keys.kind(key);
            if (kind.isEmpty() || Keys.SIMULATED.contains(kind.get())) {
                Map<String, SchemaNode> nested = byName(plugins.anyParams(key), ParamSchema::swept);
                kind.ifPresent(stage -> nested.put(Keys.TYPE, oneOrMore(name(key))));
                nested.forEach((name, values) -> keys.put(key + "." + name, values));
                SchemaNode inner = oneKey(nested);
                keys.put(key, kind.isEmpty() ? inner : byType("object", inner, oneOrMore(section(key))));
            }
        }
        return byType("object", oneKey(keys), NONE);
    }

    private static SchemaNode oneKey(Map<String, SchemaNode> keys) {
        return mapOf(keys).with("minProperties", SchemaNode.number(1)).with("maxProperties", SchemaNode.number(1));
    }

    private Map<String, SchemaNode> values(List<Param<?>> params) {
        return byName(params, ParamSchema::of);
    }

    /** Where several plugins have a parameter of one name, a value need suit only one of them. */
    private Map<String, SchemaNode> byName(List<Param<?>> params, Function<Param<?>, SchemaNode> schema) {
        Map<String, SchemaNode> byName = new LinkedHashMap<>();
        for (Param<?> param : params) {
            byName.computeIfAbsent(
                    param.name(),
                    name -> anyOf(params.stream()
                            .filter(other -> other.name().equals(name))
                            .map(other -> define(name, schema.apply(other)))
                            .toArray(SchemaNode[]::new)));
        }
        return byName;
    }

    private SchemaNode define(String name, SchemaNode node) {
        definitions.putIfAbsent(node, name + "-" + definitions.size());
        return EMPTY.with("$ref", SchemaNode.text("#/definitions/" + definitions.get(node)));
    }
}
