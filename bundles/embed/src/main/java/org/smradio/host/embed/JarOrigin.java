package org.smradio.host.embed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.phy.plugin.Origin;

/**
 * A bundle's jar outside Felix. Its code hash covers the jars that export what it imports, as Felix would wire them, so a
 * stored point is valid both here and in the command.
 */
final class JarOrigin implements Origin {
    private final Path file;
    private final Attributes headers;
    private final List<JarOrigin> peers;
    private final Set<String> exports;
    private String codeHash;

    /** The peers are all jars that it may import from, of which the earlier win. The list may be filled later. */
    JarOrigin(Path file, List<JarOrigin> peers) throws IOException {
        this.file = file;
        this.peers = peers;
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            headers = Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new)
                    .getMainAttributes();
        }
        exports = Set.copyOf(names("Export-Package"));
    }

    /** The packages or paths that a header lists, without their attributes. */
    List<String> names(String header) {
        return Stream.of(Objects.toString(headers.getValue(header), "")
                        .replaceAll("\"[^\"]*\"", "")
                        .split("[,;]", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty() && !name.contains("="))
                .toList();
    }

    Path file() {
        return file;
    }

    boolean exports(String packageName) {
        return exports.contains(packageName);
    }

    @Override
    public String name() {
        return names("Bundle-SymbolicName").stream().findFirst().orElse(file.toString());
    }

    @Override
    public String version() {
        return Objects.toString(headers.getValue("Bundle-Version"), "0.0.0");
    }

    @Override
    public synchronized String codeHash() {
        if (codeHash == null) {
            SortedMap<String, Path> used = new TreeMap<>();
            collect(used);
            codeHash = Fingerprint.ofJars(List.copyOf(used.values()));
        }
        return codeHash;
    }

    private void collect(Map<String, Path> used) {
        if (used.putIfAbsent(name() + " " + version(), file) != null) {
            return;
        }
        for (String imported : names("Import-Package")) {
            peers.stream().filter(peer -> peer.exports(imported)).findFirst().ifPresent(peer -> peer.collect(used));
        }
        List<String> required = names("Require-Bundle");
        peers.stream().filter(peer -> required.contains(peer.name())).forEach(peer -> peer.collect(used));
    }
}
