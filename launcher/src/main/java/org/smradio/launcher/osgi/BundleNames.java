package org.smradio.launcher.osgi;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;

/** Finds the bundle that a user means, by its own name, its jar's or a plugin's. The user's bundles come first. */
record BundleNames(ServiceCatalog catalog) {
    private static final String OWN_PREFIX = "org.smradio.";

    Revision find(String typed) {
        String name = typed.strip().substring(typed.strip().lastIndexOf('/') + 1);
        List<Revision> own = catalog.selection().ownRevisions().toList();
        List<Revision> all = catalog.selection().visible();
        return only(name, own, BundleNames::names)
                .or(() -> only(name, own, this::pluginNames))
                .or(() -> refuseFramework(name))
                .or(() -> only(name, all, BundleNames::names))
                .or(() -> only(name, all, this::pluginNames).map(builtIn -> refusePartOfBundle(name, builtIn)))
                .orElseThrow(() -> unknown(name, own));
    }

    /** Such as "receiver zf, receiver mmse". */
    static String listed(List<Revision.LoadedPlugin> plugins) {
        return plugins.stream().map(Revision.LoadedPlugin::toString).distinct().collect(Collectors.joining(", "));
    }

    private static Optional<Revision> only(
            String name, List<Revision> among, Function<Revision, Stream<String>> namesOf) {
        List<Revision> found = among.stream()
                .filter(revision -> namesOf.apply(revision).anyMatch(name::equalsIgnoreCase))
                .toList();
        if (found.size() > 1) {
            throw new BadInputException(
                    "%s matches %d bundles.".formatted(Words.quote(name), found.size()),
                    "Name one of them: %s."
                            .formatted(found.stream().map(Revision::name).collect(Collectors.joining(", "))));
        }
        return found.stream().findFirst();
    }

    private static Stream<String> names(Revision revision) {
        Stream<String> ofFile = revision.jar().stream()
                .map(jar -> jar.source().fileName())
                .flatMap(file -> Stream.of(file, file.replaceFirst("(?i)\\.jar$", "")));
        return Stream.concat(spellings(revision.name()), ofFile);
    }

    /** As {@code smradio plugins} shortens a built-in bundle's name, and as its jar is called. */
    private static Stream<String> spellings(String bundle) {
        if (!bundle.startsWith(OWN_PREFIX)) {
            return Stream.of(bundle);
        }
        String brief = bundle.substring(OWN_PREFIX.length());
        return Stream.of(bundle, brief, "smradio-" + brief, "smradio-" + brief + ".jar");
    }

    private Stream<String> pluginNames(Revision revision) {
        return catalog.allPlugins(revision).stream().map(Revision.LoadedPlugin::name);
    }

    private Optional<Revision> refuseFramework(String name) {
        Optional<String> part = catalog.frameworkNames()
                .filter(bundle -> spellings(bundle).anyMatch(name::equalsIgnoreCase))
                .findFirst();
        if (part.isPresent()) {
            throw new BadInputException(
                    "%s is one of smradio's core bundles.".formatted(part.get()), "Only plugins can be removed.");
        }
        return Optional.empty();
    }

    private Revision refusePartOfBundle(String name, Revision builtIn) {
        if (!pluginNames(builtIn).allMatch(name::equalsIgnoreCase)) {
            throw new BadInputException(
                    "%s is built in, and its bundle contains other plugins too: %s."
                            .formatted(Words.quote(name), listed(catalog.allPlugins(builtIn))),
                    "To remove them all, name the bundle: %s.".formatted(builtIn.name()));
        }
        return builtIn;
    }

    private static BadInputException unknown(String name, List<Revision> own) {
        return new BadInputException(
                "No plugin, bundle or jar is called %s.".formatted(Words.quote(name)),
                own.isEmpty()
                        ? "None of your own is installed."
                        : "Yours are: %s."
                                .formatted(own.stream().map(Revision::name).collect(Collectors.joining(", "))));
    }
}
