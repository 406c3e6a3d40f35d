package org.smradio.host.experiment;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.phy.plugin.Kind;

/**
 * Hands a parameter that was given without a plugin's name, such as {@code receiver.errors}, to the plugins that have
 * it. It is a fault only if no curve's plugin does.
 */
final class AddedParams {
    private record Typed(Kind<?> kind, String key, String place) {}

    private final Plugins plugins;
    private final Hints hints;
    private final Set<Typed> taken = new HashSet<>();
    private final Map<Typed, Supplier<BadInputException>> declined = new LinkedHashMap<>();

    AddedParams(Plugins plugins, Hints hints) {
        this.plugins = plugins;
        this.hints = hints;
    }

    /** The parameter of the section's plugin that an entry stands for. */
    Optional<Param<?>> offer(Kind<?> kind, Section section, Entry entry) {
        String name = name(kind, section);
        List<Param<?>> params = plugins.params(kind, name);
        Optional<Param<?>> param = Binder.find(params, entry.key());
        Typed typed = new Typed(kind, entry.key(), entry.place());
        if (param.isPresent()) {
            taken.add(typed);
        } else {
            declined.putIfAbsent(typed, () -> hints.unknownParam(kind.key(), kind.key() + " " + name, params, entry));
        }
        return param;
    }

    /** The section's name and parameters, checked, and without those that are meant for other plugins. */
    Request request(Kind<?> kind, Section section) {
        String name = name(kind, section);
        hints.checkParams(kind.key(), kind.key() + " " + name, plugins.params(kind, name), section.own());
        return new Request(
                name, section.without(entry -> offer(kind, section, entry).isEmpty()));
    }

    /** Call once every curve has had its offers. */
    void checkAllTaken() {
        checkAllTaken(Set.of());
    }

    /** The same, but for the parameters at these places. */
    void checkAllTaken(Set<String> excusedPlaces) {
        declined.forEach((typed, fault) -> {
            if (!taken.contains(typed) && !excusedPlaces.contains(typed.place())) {
                throw fault.get();
            }
        });
    }

    private String name(Kind<?> kind, Section section) {
        return plugins.nameIn(kind, section).orElseThrow(() -> hints.noPlugin(kind, section));
    }
}
