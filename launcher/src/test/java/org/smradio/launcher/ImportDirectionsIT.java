package org.smradio.launcher;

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

    /** What each top-level folder may import. */
    private static final Map<String, String> ALLOWED = Map.of(
            "framework", "org\\.smradio\\.(api|dsp|files).*",
            "plugins", "org\\.smradio\\.(api|dsp|files).*",
            "hw", "org\\.smradio\\.(api|dsp|files|hw\\.common).*",
            "bundles", "org\\.smradio\\.(api|dsp|files|host).*",
            "launcher", "org\\.smradio\\.(api|dsp|files|host).*");

    private static Map<Path, Attributes> manifests(String folder) throws IOException {
        Map<Path, Attributes> manifests = new TreeMap<>();
        try (Stream<Path> jars = Files.find(
                Program.ROOT.resolve(folder),
                3,
                (path, attributes) -> path.getParent().endsWith("target")
                        // The kit runs plugins in the real engine, on a class path. It is never installed.
                        && !path.getParent().getParent().endsWith("testkit")
                        && path.getFileName().toString().matches("smradio-.*\\.jar"))) {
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

    @Test
    void eachFolderImportsOnlyWhatLiesBelowIt() throws IOException {
        int seen = 0;
        for (Map.Entry<String, String> rule : ALLOWED.entrySet()) {
            for (Map.Entry<Path, Attributes> bundle : manifests(rule.getKey()).entrySet()) {
                List<String> imports = OWN_PACKAGE
                        .matcher(header(bundle.getValue(), "Import-Package"))
                        .results()
                        .map(match -> match.group(1))
                        .toList();
                assertThat(imports).as(bundle.getKey().toString()).allMatch(name -> name.matches(rule.getValue()));
                assertThat(header(bundle.getValue(), "DynamicImport-Package")
                                + header(bundle.getValue(), "Require-Bundle"))
                        .isEmpty();
                seen += imports.size();
            }
        }
        assertThat(seen).isGreaterThan(30);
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
