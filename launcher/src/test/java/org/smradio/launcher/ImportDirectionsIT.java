package org.smradio.launcher;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Imports point one way. A bundle's manifest lists every package that its classes use, and Felix lets it see no
 * other, so the manifests are the whole truth.
 */
class ImportDirectionsIT {
    private static final Pattern OWN_PACKAGE = Pattern.compile("(?:^|,)(org\\.smradio[\\w.]*)");

    /** What lies directly below each module, or each module of a folder. It may import those, and all below them. */
    private static final Map<String, List<String>> BELOW = Map.ofEntries(
            entry("api", List.of()),
            entry("numerics", List.of()),
            entry("dsp", List.of("api", "numerics")),
            entry("files", List.of("api")),
            entry("plugins", List.of("dsp", "files")),
            entry("native", List.of("dsp", "files")),
            entry("hw", List.of("native")),
            entry("output", List.of("api")),
            entry("json", List.of("api")),
            entry("phy", List.of("dsp", "files")),
            entry("recordings", List.of("dsp", "files", "output", "json")),
            entry("loopback", List.of("phy")),
            entry("modem", List.of("phy")),
            entry("experiment", List.of("phy", "json")),
            entry("simulation", List.of("experiment", "output")),
            entry("testkit", List.of("simulation")),
            entry("reports", List.of("simulation")),
            entry("papers", List.of("reports")),
            entry("embed", List.of("reports")),
            entry("link", List.of("reports", "modem", "loopback")),
            entry("lab", List.of("link")),
            entry("control", List.of("link")),
            entry("dashboard", List.of("control")),
            entry("live", List.of("lab", "dashboard")),
            entry("launcher", List.of("embed", "papers", "live")));

    private static Map<Path, Attributes> manifests(String folder) throws IOException {
        Map<Path, Attributes> manifests = new TreeMap<>();
        try (Stream<Path> jars = Files.find(
                Program.ROOT.resolve(folder),
                3,
                (path, attributes) -> path.getParent().endsWith("target")
                        && Files.exists(path.getParent().resolveSibling("pom.xml"))
                        && path.getFileName().toString().matches("smradio-.*(?<!-tests)\\.jar"))) {
            for (Path jar : jars.toList()) {
                try (JarFile file = new JarFile(jar.toFile())) {
                    manifests.put(jar, file.getManifest().getMainAttributes());
                }
            }
        }
        return manifests;
    }

    /** Without the quoted values, which list other packages. */
    private static String header(Attributes manifest, String name) {
        return Objects.requireNonNullElse(manifest.getValue(name), "").replaceAll("\"[^\"]*\"", "");
    }

    /** The key of a jar's module in {@link #BELOW}. */
    private static String module(Path jar) {
        Path folder = jar.getParent().getParent();
        String name = folder.getFileName().toString();
        return BELOW.containsKey(name) ? name : folder.getParent().getFileName().toString();
    }

    /** A cycle in the table would overflow the stack. */
    private static Stream<String> allBelow(String module) {
        return BELOW.get(module).stream().flatMap(below -> Stream.concat(Stream.of(below), allBelow(below)));
    }

    private static List<String> ownPackages(Attributes manifest, String header) {
        return OWN_PACKAGE
                .matcher(header(manifest, header))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void eachModuleImportsOnlyWhatLiesBelowIt() throws IOException {
        Map<Path, Attributes> bundles = new TreeMap<>();
        for (String folder : List.of("framework", "plugins", "hw", "bundles", "launcher")) {
            bundles.putAll(manifests(folder));
        }
        // The code for Spark is no bundle, and its manifest tells nothing.
        bundles.keySet().removeIf(jar -> jar.startsWith(Program.ROOT.resolve("bundles/spark")));
        Map<String, Path> owners = new TreeMap<>();
        bundles.forEach((jar, manifest) -> Stream.of("Export-Package", "Private-Package")
                .flatMap(header -> ownPackages(manifest, header).stream())
                .forEach(name -> owners.put(name, jar)));

        assertThat(bundles.values().stream().flatMap(manifest -> ownPackages(manifest, "Import-Package").stream()))
                .hasSizeGreaterThan(30)
                .isSubsetOf(owners.keySet());
        assertThat(bundles).allSatisfy((jar, manifest) -> {
            assertThat(BELOW).as("the place of %s", jar).containsKey(module(jar));
            List<String> allowed = allBelow(module(jar)).toList();
            assertThat(ownPackages(manifest, "Import-Package"))
                    .as(jar.toString())
                    .allMatch(name -> owners.get(name).equals(jar) || allowed.contains(module(owners.get(name))));
            assertThat(header(manifest, "DynamicImport-Package") + header(manifest, "Require-Bundle"))
                    .isEmpty();
        });
    }

    @Test
    void pluginsExportNothingAndReachTheEngineAsServices() throws IOException {
        assertThat(manifests("plugins")).isNotEmpty().allSatisfy((jar, manifest) -> {
            assertThat(header(manifest, "Export-Package")).as(jar.toString()).isEmpty();
            assertThat(header(manifest, "Service-Component")).as(jar.toString()).isNotEmpty();
            assertThat(header(manifest, "Import-Package"))
                    .as(jar.toString())
                    .doesNotContain("org.osgi")
                    .doesNotContainPattern("jdk.incubator.vector(?!;resolution:=optional)");
        });
        assertThat(manifests("launcher").values())
                .singleElement()
                .matches(manifest -> header(manifest, "Export-Package").isEmpty());
    }

    /** So that any of them can be copied as the start of an outside plugin. */
    @Test
    void builtInPluginsImportOnlyWhatIsPromisedToOutsidePlugins() throws IOException {
        List<String> promised = manifests("framework").values().stream()
                .flatMap(
                        manifest -> Stream.of(header(manifest, "Export-Package").split(",")))
                .filter(clause -> !clause.contains("x-internal"))
                .map(clause -> clause.split(";")[0])
                .toList();
        assertThat(promised).contains("org.smradio.dsp").doesNotContain("org.smradio.dsp.kernels");
        assertThat(manifests("plugins"))
                .hasSizeGreaterThan(10)
                .allSatisfy((jar, manifest) -> assertThat(
                                Stream.of(header(manifest, "Import-Package").split(","))
                                        .map(clause -> clause.split(";")[0])
                                        .filter(name -> !name.equals("jdk.incubator.vector")))
                        .as(jar.toString())
                        .isSubsetOf(promised));
    }

    @Test
    void theContractsNeedNothingButTheJdk() throws IOException {
        assertThat(manifests("framework/api").values())
                .singleElement()
                .satisfies(manifest -> assertThat(
                                header(manifest, "Import-Package").split(","))
                        .allMatch(name -> name.isEmpty() || name.startsWith("org.smradio.api")));
    }
}
