package org.smradio.launcher.osgi;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.smradio.api.BadInputException;
import org.smradio.host.control.Bundles.State;
import org.smradio.host.embed.BadJarException;
import org.smradio.host.embed.BadJarException.Cause;
import org.smradio.host.embed.BundleJar;

/**
 * A user's folder of jars. One with the name of a built-in plugin bundle takes that bundle's place. A live link follows
 * the folder by polling, which also works on network and container mounts.
 */
public final class DeployFolder {
    private static final long POLL_MILLIS = 100;

    /** Polls for which a jar may be missing, since many tools delete a file to replace it. */
    private static final int ABSENT_POLLS = 10;

    /** Polls for which a jar may stay unfinished before the user is told. It is waited for in any case. */
    private static final int UNFINISHED_POLLS = 20;

    private final Path dir;
    private final ServiceCatalog catalog;
    private final Map<Path, Jar> jars = new TreeMap<>();

    /** Changes when a file is written or replaced. */
    private record Stamp(long size, FileTime modified, String identity) {}

    /** One state of a file, and what has come of it. */
    private static final class Jar {
        private final Path file;

        /** Null once the file is gone. */
        private final Stamp stamp;

        private long steadyPolls;
        private boolean handled;
        private Optional<BadJarException> error = Optional.empty();
        private String lastWarning = "";

        Jar(Path file, Stamp stamp) {
            this.file = file;
            this.stamp = stamp;
        }

        boolean failedFor(Cause cause) {
            return error.isPresent() && error.get().is(cause);
        }
    }

    /** Installs and starts every jar that can work. All are staged first, since they may import from each other. */
    DeployFolder(Path dir, Installer installer) throws IOException, InterruptedException {
        BundleJar.checkFolder(dir);
        this.dir = dir;
        catalog = installer.catalog();
        stamps().forEach((file, stamp) -> jars.put(file, new Jar(file, stamp)));
        ActiveBundles planned = catalog.selection();
        Map<Jar, Revision> staged = new LinkedHashMap<>();
        for (Jar jar : jars.values()) {
            jar.handled = true;
            try {
                Revision revision = installer.stage(BundleJar.Source.inFolder(jar.file), jar.file);
                planned.refuseDuplicate(revision);
                planned = planned.with(revision, Optional.empty());
                staged.put(jar, revision);
            } catch (BadJarException error) {
                jar.error = Optional.of(error);
            }
        }
        for (Map.Entry<Jar, Revision> jar : staged.entrySet()) {
            try {
                installer.start(jar.getValue(), planned);
            } catch (BadJarException error) {
                jar.getKey().error = Optional.of(error);
                planned = planned.without(jar.getValue());
                if (error.is(Cause.CODE)) {
                    catalog.warn(error.getMessage() + " It is left out.");
                    jar.getKey().lastWarning = error.withFix();
                }
            }
        }
        catalog.select(planned);
        installer.sweep(revision -> false);
    }

    /**
     * Installs the jars for a command that does not follow the folder.
     *
     * @param limitSeconds how long a bundle's code may take to start
     * @throws BadInputException if the folder is missing, or a jar is bad for a reason other than its plugins' code
     */
    public static void install(Path dir, ServiceCatalog catalog, double limitSeconds)
            throws IOException, InterruptedException {
        for (Jar jar : new DeployFolder(dir, new Installer(catalog, limitSeconds)).jars.values()) {
            if (jar.error.isPresent() && !jar.failedFor(Cause.CODE)) {
                throw jar.error.get().asBadInput();
            }
        }
    }

    /** A live link starts despite a bad jar, since it installs the jar as soon as it is fixed. */
    void reportBadJars(LiveBundles bundles) {
        for (Jar jar : jars.values()) {
            jar.error.ifPresent(error -> bundles.refuse(jar.file.toString(), State.FAILED, error));
            warnOnce(jar);
        }
    }

    /** Applies each change of the folder, until {@code closed} opens. */
    void follow(LiveBundles bundles, CountDownLatch closed) {
        String trouble = "";
        long seenChanges = bundles.changes();
        try {
            while (!closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                if (seenChanges != bundles.changes()) {
                    seenChanges = bundles.changes();
                    retryThoseThatNeedOthers();
                }
                try {
                    poll(bundles);
                } catch (IOException | RuntimeException e) {
                    if (!trouble.equals(e.toString()) && closed.getCount() > 0) {
                        catalog.warn("The deploy folder cannot be read at the moment: " + e);
                    }
                    trouble = e.toString();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll(LiveBundles bundles) throws IOException, InterruptedException {
        Map<Path, Stamp> now = stamps();
        now.keySet().forEach(file -> jars.putIfAbsent(file, new Jar(file, null)));
        for (Jar jar : List.copyOf(jars.values())) {
            jar.steadyPolls++;
            if (!Objects.equals(now.get(jar.file), jar.stamp)) {
                jars.put(jar.file, new Jar(jar.file, now.get(jar.file)));
                if (!now.containsKey(jar.file)) {
                    retryThoseThatNeedOthers();
                }
            } else if (jar.stamp == null) {
                if (!jar.handled && jar.steadyPolls >= ABSENT_POLLS) {
                    remove(jar, bundles);
                }
            } else if (!jar.handled) {
                update(jar, bundles);
            } else if (jar.steadyPolls >= UNFINISHED_POLLS && warnOnce(jar)) {
                bundles.refuse(jar.file.toString(), State.FAILED, jar.error.orElseThrow());
            }
        }
    }

    private void update(Jar jar, LiveBundles bundles) throws IOException, InterruptedException {
        jar.handled = true;
        jar.error = Optional.empty();
        try {
            bundles.install(jar.file);
        } catch (BadJarException error) {
            jar.error = Optional.of(error);
            bundles.refuse(jar.file.toString(), error.is(Cause.UNFINISHED) ? State.WAITING : State.FAILED, error);
            if (!error.is(Cause.UNFINISHED)) {
                warnOnce(jar);
            }
        }
    }

    private void remove(Jar jar, LiveBundles bundles) throws InterruptedException {
        jar.handled = true;
        try {
            bundles.deleted(jar.file);
            jars.remove(jar.file);
        } catch (BadInputException needed) {
            jar.error = Optional.of(Cause.OTHER_JARS.error(needed.problem(), needed.fix()));
            warnOnce(jar);
        }
    }

    /** Returns whether the jar has an error that was news to the user. */
    private boolean warnOnce(Jar jar) {
        String warning = jar.error.map(BadJarException::withFix).orElse(jar.lastWarning);
        if (warning.equals(jar.lastWarning)) {
            return false;
        }
        jar.lastWarning = warning;
        catalog.warn(warning);
        return true;
    }

    private void retryThoseThatNeedOthers() {
        jars.values().stream().filter(jar -> jar.failedFor(Cause.OTHER_JARS)).forEach(jar -> jar.handled = false);
    }

    /** The jars that are there now. A build may delete the folder itself for a while, which makes it empty. */
    private Map<Path, Stamp> stamps() throws IOException {
        Map<Path, Stamp> stamps = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(dir, BundleJar.FILES)) {
            files.forEach(file -> stamp(file).ifPresent(stamp -> stamps.put(file, stamp)));
            return stamps;
        } catch (NoSuchFileException gone) {
            return Map.of();
        }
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
