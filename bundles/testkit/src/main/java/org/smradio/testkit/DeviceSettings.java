package org.smradio.testkit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Yaml;
import org.smradio.host.phy.plugin.Kind;

/** The settings that a user gives for a radio or a switch, which are not part of a link. */
final class DeviceSettings {
    private final Map<String, String> given = new LinkedHashMap<>();
    private final Binder binder = new Binder(Path.of("").toAbsolutePath());
    private final Settings settings;

    /** {@code own} are the keys that belong to no plugin. */
    DeviceSettings(Kind<?> kind, Plugin<?, ?> plugin, List<String> texts, List<String> own) {
        List<Param<?>> params = plugin.describe().params();
        List<String> known = Stream.concat(own.stream(), params.stream().map(param -> kind.key() + "." + param.name()))
                .toList();
        List<Entry> entries = new ArrayList<>();
        for (String text : texts) {
            String[] parts = text.split("=", 2);
            String key = parts[0].strip();
            if (parts.length < 2 || !known.contains(key)) {
                throw new BadInputException(
                        text + " is none of its settings.", "Write KEY=VALUE, with one of " + known + ".");
            }
            if (own.contains(key)) {
                given.put(key, parts[1].strip());
            } else {
                entries.add(
                        new Entry(key.substring(kind.key().length() + 1), Yaml.parse(parts[1], line -> text), text));
            }
        }
        settings = binder.bind(kind.key(), params, entries, new Node.Scalar("", "the settings of the check"));
    }

    Settings settings() {
        return settings;
    }

    Optional<String> text(String key) {
        return Optional.ofNullable(given.get(key));
    }

    <T> T get(Param<T> param) {
        Map<String, Value> typed = text(param.name())
                .map(text -> Map.of(param.name(), binder.value(param, new Node.Scalar(text, param.name()))))
                .orElse(Map.of());
        return new Settings(typed).get(param);
    }

    /** Completes the settings and calls {@code supports}, which touches no device. */
    static <C> Support checkSupport(Plugin<C, ?> plugin, C context, Settings settings) {
        Support support = plugin.supports(context, plugin.complete(context, settings));
        Violation.unless(
                support != null
                        && (support.verdict() == Support.Verdict.FINE
                                || !(support.reason().isBlank() || support.fix().isBlank())),
                "gives no reason or no fix in supports()",
                "Return Support.yes(), or Support.no(reason, fix) with words that a user can act on.");
        Violation.unless(
                support.equals(plugin.supports(context, plugin.complete(context, settings))),
                "is not deterministic: supports() gives two answers for the same case",
                "Use only the context and the settings, and leave the device to create().");
        return support;
    }
}
