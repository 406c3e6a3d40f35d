package org.smradio.launcher.osgi;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.host.embed.BadJarException.Cause;
import org.smradio.host.embed.BundleJar;

/**
 * The revisions that are active at one moment. It is immutable, so a change and its rollback are one assignment each.
 *
 * @param own the user's bundles, the latest first. Each hides the built-in bundle of its name
 * @param builtIn the plugin bundles of the program that have not been removed
 */
record ActiveBundles(List<Slot> own, List<Revision> builtIn) {
    /** A user's bundle, and the build that was running when it came. */
    record Slot(Revision current, Optional<Revision> reserve) {}

    Stream<Revision> ownRevisions() {
        return own.stream().map(Slot::current);
    }

    /** In order of precedence, where several have a plugin of one name. */
    List<Revision> visible() {
        return Stream.concat(
                        ownRevisions(),
                        builtIn.stream()
                                .filter(revision -> ownRevisions()
                                        .noneMatch(mine -> mine.name().equals(revision.name()))))
                .toList();
    }

    Optional<Revision> named(String symbolicName) {
        return visible().stream()
                .filter(revision -> revision.name().equals(symbolicName))
                .findFirst();
    }

    Optional<Revision> from(Path watched) {
        return ownRevisions()
                .filter(revision -> revision.watched().equals(Optional.of(watched)))
                .findFirst();
    }

    Optional<Revision> reserveOf(Revision current) {
        return own.stream()
                .filter(slot -> slot.current().equals(current))
                .findFirst()
                .flatMap(Slot::reserve);
    }

    boolean holds(Revision revision) {
        return own.stream()
                .anyMatch(slot ->
                        slot.current().equals(revision) || slot.reserve().equals(Optional.of(revision)));
    }

    /** In place of the user's bundle of the same name, if there is one. */
    ActiveBundles with(Revision next, Optional<Revision> reserve) {
        Stream<Slot> others = own.stream().filter(slot -> !slot.current().name().equals(next.name()));
        return new ActiveBundles(
                Stream.concat(Stream.of(new Slot(next, reserve)), others).toList(), builtIn);
    }

    ActiveBundles without(Revision gone) {
        return new ActiveBundles(
                own.stream().filter(slot -> !slot.current().equals(gone)).toList(),
                builtIn.stream().filter(revision -> !revision.equals(gone)).toList());
    }

    /** Refuses two files with one bundle name. If the other file is gone, it was renamed or replaced by a new version. */
    void refuseDuplicate(Revision next) {
        Optional<Path> mine = next.watched();
        Optional<Path> twin = named(next.name()).flatMap(Revision::watched).filter(Files::exists);
        if (mine.isPresent() && twin.isPresent() && !twin.equals(mine)) {
            throw BundleJar.twins(twin.get(), mine.get(), next.name());
        }
    }

    /** Refuses a started bundle that is of no use, or that has a plugin of another of the user's bundles. */
    void check(Revision revision) {
        if (revision.plugins().isEmpty() && !ServiceCatalog.exports(revision.bundle())) {
            throw Cause.CONTENT.error(
                    "%s is a bundle, but contains no plugin and exports no package.".formatted(revision.shown()),
                    "Give the plugin's class @Component, and let it implement an interface such as ReceiverPlugin.");
        }
        for (Revision other : ownRevisions().toList()) {
            for (Revision.LoadedPlugin plugin : revision.plugins()) {
                if (!other.equals(revision) && other.plugins().stream().anyMatch(plugin::clashesWith)) {
                    throw Cause.OTHER_JARS.error(
                            "%s clashes with %s: both have the %s.".formatted(revision.shown(), other.shown(), plugin),
                            "Rename one of the plugins, or remove the bundle %s first.".formatted(other.name()));
                }
            }
        }
    }
}
