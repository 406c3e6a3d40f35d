package org.smradio.launcher.osgi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.smradio.api.BadInputException;

/** Installs the jars of a user's folder. One with the name of a built-in plugin bundle takes that bundle's place. */
public final class DeployFolder {
    private static final Pattern MISSING_PACKAGE =
            Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)\\)(\\(version>=([\\w.]+))?");

    private DeployFolder() {}

    /**
     * Installs and starts them all.
     *
     * @throws BadInputException if the folder is missing, or a jar cannot work
     */
    public static void install(Path dir, BundleContext context) throws IOException {
        if (!Files.isDirectory(dir)) {
            throw new BadInputException(
                    "--deploy %s: there is no such folder.".formatted(dir), "Name a folder that holds plugin jars.");
        }
        List<Path> jars;
        try (Stream<Path> files = Files.list(dir)) {
            jars = files.filter(DeployFolder::isJar).sorted().toList();
        }
        Path copies = Files.createTempDirectory(context.getDataFile("").toPath(), "deployed");
        Map<String, Path> jarsByName = new HashMap<>();
        Map<Path, Bundle> bundles = new LinkedHashMap<>();
        for (Path jar : jars) {
            // A copy, so that the user can build the jar again while this command runs.
            Path copy = Files.copy(jar, copies.resolve(bundles.size() + ".jar"));
            String name = symbolicName(jar, copy);
            Path twin = jarsByName.put(name, jar);
            if (twin != null) {
                throw new BadInputException(
                        "%s and %s are both the bundle %s.".formatted(twin, jar, name), "Keep one of them.");
            }
            try {
                makeRoomFor(name, jar, context);
                bundles.put(jar, context.installBundle(BundleOrigin.REFERENCE + copy.toUri()));
            } catch (BundleException e) {
                throw refusal(jar, e);
            }
        }
        for (Map.Entry<Path, Bundle> installed : bundles.entrySet()) {
            try {
                installed.getValue().start();
            } catch (BundleException e) {
                throw refusal(installed.getKey(), e);
            }
        }
    }

    private static boolean isJar(Path file) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".jar") && !name.startsWith(".") && Files.isRegularFile(file);
    }

    private static String symbolicName(Path jar, Path copy) {
        Attributes headers;
        try (JarFile file = new JarFile(copy.toFile())) {
            headers = Objects.requireNonNullElseGet(file.getManifest(), Manifest::new)
                    .getMainAttributes();
        } catch (IOException e) {
            throw new BadInputException(
                    "%s is not a whole jar: %s.".formatted(jar, e.getMessage()), "Build or copy it again.");
        }
        String header = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
        if (header == null) {
            throw new BadInputException(
                    "%s is a plain jar, not an OSGi bundle: its manifest has no Bundle-SymbolicName.".formatted(jar),
                    "Build it with bnd-maven-plugin, or take it out of the folder.");
        }
        return header.split(";", 2)[0].strip();
    }

    private static void makeRoomFor(String name, Path jar, BundleContext context) throws BundleException {
        for (Bundle bundle : context.getBundles()) {
            if (!name.equals(bundle.getSymbolicName())) {
                continue;
            }
            if (bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) != null
                    || bundle.equals(FrameworkUtil.getBundle(DeployFolder.class))) {
                throw new BadInputException(
                        "%s is the bundle %s, which smradio itself is made of.".formatted(jar, name),
                        "Take it out of the folder; only plugins can be replaced.");
            }
            bundle.uninstall();
        }
    }

    private static BadInputException refusal(Path jar, BundleException e) {
        Matcher missing = MISSING_PACKAGE.matcher(String.valueOf(e.getMessage()));
        if (missing.find()) {
            String version = missing.group(3) == null ? "" : " in version " + missing.group(3);
            return new BadInputException(
                    "%s needs the package %s%s, which no bundle gives.".formatted(jar, missing.group(1), version),
                    "Put that library's bundle into the folder too, or build the plugin against this smradio.");
        }
        return new BadInputException(
                "%s cannot start: %s".formatted(jar, e.getMessage()), "Mend it, or take it out of the folder.");
    }
}
