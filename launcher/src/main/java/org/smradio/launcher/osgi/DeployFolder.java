package org.smradio.launcher.osgi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;

/** A user's folder of jars. One with the name of a built-in plugin bundle takes that bundle's place. */
public final class DeployFolder {
    /** Changes when a file is written or replaced. */
    record Stamp(long size, FileTime modified, String identity) {}

    private final Path dir;
    private final SortedMap<Path, Stamp> first;
    private final Map<Path, BadJarException> errors = new TreeMap<>();

    private DeployFolder(Path dir) throws IOException {
        this.dir = dir;
        first = jars();
    }

    /**
     * Installs and starts every jar that can work.
     *
     * @throws BadInputException if the folder is missing
     */
    public static DeployFolder install(Path dir, Installer installer) throws IOException, InterruptedException {
        if (!Files.isDirectory(dir) || !Files.isReadable(dir)) {
            throw new BadInputException(
                    "--deploy %s: %s."
                            .formatted(dir, Files.isDirectory(dir) ? "it cannot be read" : "there is no such folder"),
                    "Name a folder that holds plugin jars.");
        }
        DeployFolder folder = new DeployFolder(dir);
        folder.installAll(installer);
        folder.errors.values().stream()
                .filter(error -> error.is(BadJarException.Cause.CODE))
                .forEach(error -> installer.catalog().warn(error.getMessage() + " It is left out."));
        return folder;
    }

    /**
     * For a command that does not watch the folder.
     *
     * @throws BadInputException if a jar is bad for a reason other than its plugins' code
     */
    public void refuseBadJars() {
        for (BadJarException error : errors.values()) {
            if (!error.is(BadJarException.Cause.CODE)) {
                throw error.asBadInput();
            }
        }
    }

    /** For a command that watches the folder, and so installs a jar as soon as it is fixed. */
    public void warnOfBadJars(Installer installer) {
        errors.values().stream()
                .filter(error -> !error.is(BadJarException.Cause.CODE))
                .forEach(error -> installer.catalog().warn(error.withFix()));
    }

    /** The jars as they were when they were installed. */
    Map<Path, Stamp> firstStamps() {
        return first;
    }

    Map<Path, BadJarException> firstErrors() {
        return errors;
    }

    /** What is there now. A build may delete the folder itself for a while, which makes it empty. */
    SortedMap<Path, Stamp> jars() throws IOException {
        SortedMap<Path, Stamp> jars = new TreeMap<>();
        try (Stream<Path> files = Files.list(dir)) {
            files.filter(DeployFolder::isNamedAsJar)
                    .forEach(file -> stamp(file).ifPresent(stamp -> jars.put(file, stamp)));
        } catch (NoSuchFileException gone) {
            jars.clear();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return jars;
    }

    /**
     * Refuses two files with one bundle name. If the other file is gone, it was renamed or replaced by a new version.
     */
    static void refuseDuplicate(Revision next, ActiveBundles selection) throws BadJarException {
        Optional<Path> mine = next.jar().flatMap(jar -> jar.source().watched());
        Optional<Path> twin = selection
                .named(next.name())
                .flatMap(Revision::jar)
                .flatMap(jar -> jar.source().watched())
                .filter(Files::exists);
        if (mine.isPresent() && twin.isPresent() && !twin.equals(mine)) {
            throw new BadJarException(
                    BadJarException.Cause.OTHER_JARS,
                    "%s and %s are both the bundle %s.".formatted(twin.get(), mine.get(), next.name()),
                    "Keep one of them.");
        }
    }

    /** All are staged before any starts, since they may import from each other. */
    private void installAll(Installer installer) throws IOException, InterruptedException {
        ActiveBundles planned = installer.catalog().selection();
        Map<Path, Revision> staged = new LinkedHashMap<>();
        for (Path jar : first.keySet()) {
            try {
                Revision revision = installer.stage(BundleJar.Source.inFolder(jar), jar);
                refuseDuplicate(revision, planned);
                planned = planned.with(revision, Optional.empty());
                staged.put(jar, revision);
            } catch (BadJarException error) {
                errors.put(jar, error);
            }
        }
        for (Map.Entry<Path, Revision> jar : staged.entrySet()) {
            try {
                installer.start(jar.getValue(), planned);
            } catch (BadJarException error) {
                errors.put(jar.getKey(), error);
                planned = planned.without(jar.getValue());
            }
        }
        installer.catalog().select(planned);
        installer.sweep(revision -> false);
    }

    private static boolean isNamedAsJar(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".jar") && !name.startsWith(".");
    }

    private static Optional<Stamp> stamp(Path file) {
        try {
            return Optional.of(Files.readAttributes(file, BasicFileAttributes.class))
                    .filter(BasicFileAttributes::isRegularFile)
                    .map(now -> new Stamp(now.size(), now.lastModifiedTime(), String.valueOf(now.fileKey())));
        } catch (IOException justDeleted) {
            return Optional.empty();
        }
    }
}
