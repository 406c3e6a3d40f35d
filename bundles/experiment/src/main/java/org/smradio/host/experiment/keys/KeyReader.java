package org.smradio.host.experiment.keys;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;

/**
 * Checks the sections of one experiment against the parameters that the host and the installed plugins declare.
 *
 * <p>A parameter that was given without a plugin's name, such as {@code receiver.errors}, goes to those plugins that have
 * it. It is an error only if no curve's plugin does.
 */
public final class KeyReader {
    /** Used where the precoder needs no modulation. */
    private static final String ANY_MODULATION = "bpsk";

    /**
     * A stage that a curve asks for, before one of the plugins with that name is chosen.
     *
     * @param name as the plugins spell it
     * @param section holds only parameters that one of them has
     */
    public record StageRequest(String name, Section section) {}

    private record LooseParam(Kind<?> kind, String key, String place) {}

    private final PluginIndex plugins;
    private final Binder binder;
    private final Suggestions suggestions;
    private final Set<LooseParam> used = new HashSet<>();
    private final Map<LooseParam, Supplier<BadInputException>> unused = new LinkedHashMap<>();

    public KeyReader(Catalog catalog, Binder binder) {
        this.binder = binder;
        plugins = new PluginIndex(catalog);
        suggestions = new Suggestions(plugins);
    }

    public PluginIndex plugins() {
        return plugins;
    }

    public Binder binder() {
        return binder;
    }

    public Suggestions suggestions() {
        return suggestions;
    }

    /** The installed plugin that a section names. */
    public String pluginName(Kind<?> kind, Section section) {
        return plugins.nameIn(kind, section).orElseThrow(() -> suggestions.noPlugin(kind, section));
    }

    /** The parameter of the section's plugin that an entry stands for. */
    public Optional<Param<?>> pluginParam(Kind<?> kind, Section section, Entry entry) {
        String name = pluginName(kind, section);
        List<Param<?>> params = plugins.params(kind, name);
        Optional<Param<?>> param = Binder.find(params, entry.key());
        LooseParam loose = new LooseParam(kind, entry.key(), entry.place());
        if (param.isPresent()) {
            used.add(loose);
        } else {
            unused.putIfAbsent(
                    loose, () -> suggestions.unknownParam(kind.key(), kind.key() + " " + name, params, entry));
        }
        return param;
    }

    /** The name and the parameters of a stage, checked, and without those that are meant for other plugins. */
    public StageRequest request(RawConfig raw, Kind<?> kind) {
        Section section = raw.section(kind.key());
        if (kind.equals(Kind.MODULATION) && mayLeaveOutModulation(raw)) {
            return new StageRequest(ANY_MODULATION, section);
        }
        String name = pluginName(kind, section);
        suggestions.checkParams(kind.key(), kind.key() + " " + name, plugins.params(kind, name), section.own());
        return new StageRequest(
                name, section.without(entry -> pluginParam(kind, section, entry).isEmpty()));
    }

    /** The values of the parameters that a section gives its plugin, in the order in which they were typed. */
    public Map<String, Value> given(Kind<?> kind, Section section, List<Entry> entries) {
        Map<String, Value> values = new LinkedHashMap<>();
        for (Entry entry : entries) {
            pluginParam(kind, section, entry)
                    .ifPresent(param -> values.put(param.name(), binder.value(param, entry.value())));
        }
        return values;
    }

    /** The values of a section that belongs to no plugin. */
    public Settings hostSection(RawConfig raw, String key) {
        return bind(raw, key, key, Keys.paramsOf(key));
    }

    /** The values of a section that takes only these parameters. {@code owner} names it in messages. */
    public Settings bind(RawConfig raw, String key, String owner, List<Param<?>> params) {
        Section section = raw.section(key);
        suggestions.checkParams(key, owner, params, section.params());
        return binder.bind(owner, params, section.params(), section);
    }

    /** Refuses a parameter that no plugin had, unless it stands at one of these places. Call it after the last curve. */
    public void checkAllUsed(Set<String> exemptPlaces) {
        unused.forEach((loose, error) -> {
            if (!used.contains(loose) && !exemptPlaces.contains(loose.place())) {
                throw error.get();
            }
        });
    }

    private boolean mayLeaveOutModulation(RawConfig raw) {
        Section modulation = raw.section(Kind.MODULATION.key());
        if (modulation.name().isPresent()
                || !modulation.params().isEmpty()
                || !plugins.names(Kind.MODULATION).contains(ANY_MODULATION)) {
            return false;
        }
        StageRequest precoder = request(raw, Kind.PRECODER);
        Section section = precoder.section();
        List<Param<?>> params = plugins.params(Kind.PRECODER, precoder.name());
        Settings settings = binder.bind("precoder " + precoder.name(), params, section.params(), section);
        return plugins.named(Kind.PRECODER, precoder.name()).stream()
                .allMatch(installed -> installed.plugin().ignoresModulation(settings));
    }
}
