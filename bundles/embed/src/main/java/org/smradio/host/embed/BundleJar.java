package org.smradio.host.embed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.smradio.api.BadInputException;
import org.smradio.host.embed.BadJarException.Cause;

/**
 * A user's jar that is whole, is a bundle, and suits this Java.
 *
 * @param copy the program's own, so that the user can build the jar again while it runs
 */
public record BundleJar(Source source, Path copy, String symbolicName) {
    /** The glob for the jars of a deploy folder. */
    public static final String FILES = "[!.]*.[jJ][aA][rR]";

    private static final long MAX_UNPACKED_BYTES = 2L << 30;
    private static final int CLASS_HEAD_BYTES = 8;
    private static final int CLASS_VERSION_OF_JAVA_0 = 44;

    /**
     * Where a jar came from.
     *
     * @param shown for messages
     * @param watched its place in the deploy folder, unless it was sent
     */
    public record Source(String shown, Optional<Path> watched) {
        public static Source inFolder(Path file) {
            return new Source(file.toString(), Optional.of(file));
        }

        public String fileName() {
            return watched.map(file -> file.getFileName().toString()).orElse(shown);
        }

        @Override
        public String toString() {
            return shown;
        }
    }

    public static BundleJar inspect(Source source, Path copy) {
        try (JarFile jar = new JarFile(copy.toFile(), false)) {
            checkEntries(source, jar);
            return new BundleJar(source, copy, symbolicName(source, jar));
        } catch (IOException | IllegalArgumentException e) {
            throw Cause.UNFINISHED.error(
                    "%s is not a whole jar: %s.".formatted(source, e.getMessage()), "Build or copy it again.");
        }
    }

    private static String symbolicName(Source source, JarFile jar) throws IOException {
        String header = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new)
                .getMainAttributes()
                .getValue("Bundle-SymbolicName");
        if (header == null) {
            throw Cause.CONTENT.error(
                    "%s is a plain jar, not an OSGi bundle: its manifest has no Bundle-SymbolicName.".formatted(source),
                    "Build it with bnd-maven-plugin.");
        }
        if (jar.getEntry("org/smradio/api/Plugin.class") != null) {
            throw Cause.CONTENT.error(
                    "%s holds its own copy of org.smradio.api, which clashes with smradio's.".formatted(source),
                    "Give that dependency the scope provided, and do not embed it.");
        }
        return header.split(";", 2)[0].strip();
    }

    /** Classes load lazily, so damage that is not found now would show in the middle of a live link. */
    private static void checkEntries(Source source, JarFile jar) throws IOException {
        long room = MAX_UNPACKED_BYTES;
        byte[] buffer = new byte[1 << 16];
        for (JarEntry entry : Collections.list(jar.entries())) {
            CRC32 sum = new CRC32();
            try (InputStream in = jar.getInputStream(entry)) {
                int count = in.readNBytes(buffer, 0, buffer.length);
                if (count >= CLASS_HEAD_BYTES && isLoadableClass(entry.getName())) {
                    checkJava(source, ByteBuffer.wrap(buffer).getShort(CLASS_HEAD_BYTES - Short.BYTES));
                }
                for (; count > 0 && room >= 0; count = in.read(buffer)) {
                    sum.update(buffer, 0, count);
                    room -= count;
                }
            }
            if (room < 0) {
                throw Cause.CONTENT.error(
                        "%s unpacks to more than %d GiB.".formatted(source, MAX_UNPACKED_BYTES >> 30),
                        "Keep large data in a file, and give the plugin a parameter for it.");
            }
            if (sum.getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " is damaged");
            }
        }
    }

    private static boolean isLoadableClass(String name) {
        return name.endsWith(".class") && !name.startsWith("META-INF/") && !name.equals("module-info.class");
    }

    private static void checkJava(Source source, int classVersion) {
        int needed = classVersion - CLASS_VERSION_OF_JAVA_0;
        int running = Runtime.version().feature();
        if (needed > running) {
            throw Cause.CONTENT.error(
                    "%s needs Java %d, and smradio runs on Java %d.".formatted(source, needed, running),
                    "Compile it with --release %d, or start smradio on the newer Java.".formatted(running));
        }
    }

    /** Refuses a deploy folder that cannot be listed. */
    public static void checkFolder(Path dir) {
        if (!Files.isDirectory(dir) || !Files.isReadable(dir)) {
            String why = Files.isDirectory(dir) ? "it cannot be read" : "there is no such folder";
            throw new BadInputException(
                    "--deploy %s: %s.".formatted(dir, why), "Name a folder that holds plugin jars.");
        }
    }

    /** The error for two jars of one folder that are the same bundle. */
    public static BadJarException twins(Path first, Path second, String bundle) {
        return Cause.OTHER_JARS.error(
                "%s and %s are both the bundle %s.".formatted(first, second, bundle), "Keep one of them.");
    }
}
