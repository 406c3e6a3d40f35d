package org.smradio.host.experiment.keys;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/** Looks up the plugins of a catalog by name. Several may serve one name. */
public final class PluginIndex {
    /** The precoder of a link that names none. */
    public static final String NO_PRECODER = "none";

    private static final Map<Kind<?>, String> IMPLIED =
            Map.of(Kind.PRECODER, NO_PRECODER, Kind.CODE, "none", Kind.ESTIMATOR, "perfect", Kind.SWITCH, "simulated");

    private final Catalog catalog;
    private final Map<Kind<?>, List<Description>> descriptions = new HashMap<>();

    public PluginIndex(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Each name once, in alphabetical order, but with 8qam before 16qam. */
    public List<String> names(Kind<?> kind) {
        return descriptions(kind).stream()
                .map(Description::name)
                .distinct()
                .sorted((a, b) -> padded(a).compareTo(padded(b)))
                .toList();
    }

    /** The installed name that a section asks for. */
    public Optional<String> nameIn(Kind<?> kind, Section section) {
        List<String> names = descriptions(kind).stream().map(Description::name).toList();
        if (section.name().isEmpty()) {
            return Optional.ofNullable(IMPLIED.get(kind)).filter(names::contains);
        }
        return Words.match(section.name().get().text(), names);
    }

    /** In the catalog's order. */
    public <P extends Plugin<?, ?>> List<Installed<P>> named(Kind<P> kind, String name) {
        return catalog.plugins(kind).stream()
                .filter(installed -> installed.name().equals(name))
                .toList();
    }

    /** The parameters of all plugins with one name. */
    public List<Param<?>> params(Kind<?> kind, String name) {
        return descriptions(kind).stream()
                .filter(description -> description.name().equals(name))
                .flatMap(description -> description.params().stream())
                .toList();
    }

    /** Every parameter that a section can have: the host's own, and then those of all its plugins. */
    public List<Param<?>> anyParams(String section) {
        Stream<Param<?>> ofPlugins = Keys.kind(section).stream()
                .flatMap(kind -> descriptions(kind).stream())
                .flatMap(description -> description.params().stream());
        return Stream.concat(Keys.paramsOf(section).stream(), ofPlugins).toList();
    }

    private List<Description> descriptions(Kind<?> kind) {
        return descriptions.computeIfAbsent(kind, this::describe);
    }

    private <P extends Plugin<?, ?>> List<Description> describe(Kind<P> kind) {
        return catalog.plugins(kind).stream()
                .map(installed -> installed.plugin().describe())
                .toList();
    }

    /** A leading number goes last, and is padded so that it sorts by size. */
    private static String padded(String name) {
        int digits = (int) name.chars().takeWhile(Character::isDigit).count();
        return digits == 0 ? name : "~" + name.substring(digits) + " " + "0".repeat(Math.max(0, 9 - digits)) + name;
    }
}
