package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the archives hold, and that it runs where users put it. */
class DistributionIT {
    private static Installation installed;

    @TempDir
    private Path dir;

    @BeforeAll
    static void unpack(@TempDir Path outside) throws Exception {
        installed = new Installation(outside);
    }

    @Test
    void theReadmeExampleRunsToAPlotInAGermanLocale() throws Exception {
        Path folder = Files.createDirectory(dir.resolve("a folder"));
        String example = installed
                .home()
                .resolve("experiments/examples/lpsm-and-glpsm.yaml")
                .toString();
        String german = "-Duser.language=de -Duser.country=DE -XX:TieredStopAtLevel=1";
        Map<String, String> environment = Map.of("SMRADIO_JAVA_OPTS", german, "SMRADIO_VECTOR", "off");

        Program.Finished run = installed
                .start(folder, environment, "run", example, "--set", "snr_db=0:0.5:1")
                .await();

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("LPSM, immse", "0.5").containsPattern("\\d\\.\\d\\de-02");
        Path results = folder.resolve("results/lpsm-and-glpsm");
        assertThat(Files.readAllLines(results.resolve("results.csv")))
                .hasSize(16)
                .anyMatch(line -> line.startsWith("\"LPSM, zf\",0.5,"));
        assertThat(Files.readString(results.resolve("results.json"))).contains("org.smradio.lpsm");
        assertThat(Files.readString(results.resolve("plot.svg"))).contains("LPSM, immse");
        assertThat(Files.readString(results.resolve("report.html"))).contains("<svg");
    }

    @Test
    void twoRunsAtOnceInPlainJavaAndWithVectorsDecideAlikeUpToNearTies() throws Exception {
        Files.writeString(dir.resolve("link.yaml"), StartScriptIT.LINK);

        Program first = installed.start(dir, Program.BRIEF, "run", "link.yaml", "--out", "plain");
        Program.Finished vector = installed
                .start(dir, Map.of(), "run", "link.yaml", "--out", "vector")
                .await();
        Program.Finished plain = first.await();

        assertThat(vector.status()).as(vector.err()).isZero();
        assertThat(plain.err()).contains("plain Java", "jdk.incubator.vector is absent");
        assertThat(Files.readString(dir.resolve("vector/results.json"))).contains("\"vector, ");
        Function<String, Long> bitErrors =
                line -> Long.parseLong(line.replaceFirst("^\".*\"", "").split(",")[5]);
        List<String> byPlain = Program.counts(dir.resolve("plain"));
        List<String> byVector = Program.counts(dir.resolve("vector"));
        assertThat(byPlain).hasSize(7);
        for (int row = 1; row < byPlain.size(); row++) {
            // Other draws would differ by hundreds.
            assertThat(bitErrors.apply(byPlain.get(row)))
                    .isGreaterThan(10_000)
                    .isCloseTo(bitErrors.apply(byVector.get(row)), within(12L));
        }
    }

    @Test
    void itStartsWithAReadlinkThatTakesNoOptionsAndACdpath() throws Exception {
        String real =
                Installation.output(dir, "sh", "-c", "command -v readlink").strip();
        Path readlink = Files.writeString(
                dir.resolve("readlink"), "#!/bin/sh\ncase $1 in -*) exit 1 ;; esac\nexec %s \"$1\"\n".formatted(real));
        assertThat(readlink.toFile().setExecutable(true)).isTrue();
        Map<String, String> environment = Map.of("PATH", dir + ":" + System.getenv("PATH"), "CDPATH", "/usr/bin");

        Program.Finished run = installed.start(dir, environment, "--version").await();

        assertThat(run.out().strip()).as(run.err()).isEqualTo(Installation.NAME.replaceFirst("-", " "));
    }

    @Test
    void theZipHoldsWhatTheTarDoes() throws Exception {
        List<String> names = new ArrayList<>();
        try (ZipFile zip = new ZipFile("target/" + Installation.NAME + ".zip");
                Stream<Path> files = Files.walk(installed.home())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = installed.home().relativize(file).toString();
                ZipEntry entry = zip.getEntry(Installation.NAME + "/" + name);
                assertThat(entry).as(name).isNotNull();
                assertThat(entry.getSize()).as(name).isEqualTo(Files.size(file));
                names.add(name);
            }
            assertThat(zip.stream().filter(entry -> !entry.isDirectory())).hasSameSizeAs(names);
        }
        assertThat(names).contains("README.md", "LICENSE", "docs/tutorials/plugins.md", "experiments/lpsm-7.yaml");
        assertThat(Files.readString(installed.home().resolve("CITATION.cff")))
                .contains("\nversion: " + System.getProperty("smradio.version") + "\n");
        // cmd.exe loses its labels in a file with bare line feeds.
        assertThat(Files.readString(installed.home().resolve("bin/smradio.cmd")))
                .contains("\r\n")
                .doesNotContainPattern("[^\r]\n");
    }

    @Test
    void theApiComesWithItsSourcesAndJavadoc() throws Exception {
        Path api = installed.home().resolve("api");

        assertThat(api.resolve("javadoc/org/smradio/api/stage/Channel.html"))
                .content()
                .contains("channel realisations");
        assertThat(api.resolve("javadoc/org/smradio/embed/Simulation.html")).isNotEmptyFile();
        assertThat(api.resolve("javadoc/org/smradio/host")).doesNotExist();
        try (ZipFile sources = new ZipFile(api.resolve("smradio-sources.jar").toFile())) {
            assertThat(sources.stream().map(ZipEntry::getName))
                    .contains("org/smradio/api/stage/Channel.java", "org/smradio/dsp/Matrices.java");
        }
    }

    @Test
    void everyLibraryHasItsLicenceFilesOrALineInTheList() throws Exception {
        Path licenses = installed.home().resolve("licenses");
        String list = Files.readString(licenses.resolve("README.md"));

        assertThat(libraries())
                .contains("jna", "batik-svggen", "pdfbox")
                .filteredOn(name -> !Files.isDirectory(licenses.resolve(name)) && !list.contains("`" + name + "`"))
                .as("libraries to add to launcher/src/main/program/licenses/README.md")
                .isEmpty();
        assertThat(licenses.resolve("jna/LGPL2.1")).content().contains("LESSER GENERAL PUBLIC LICENSE");
        assertThat(licenses.resolve("pdfbox/NOTICE")).isNotEmptyFile();
        assertThat(licenses.resolve("sources").toFile().list()).hasSize(3);
    }

    /** The names of others' jars, also inside ours. */
    private static List<String> libraries() throws IOException {
        List<String> jars = new ArrayList<>();
        for (String folder : List.of("bundles", "lib")) {
            try (Stream<Path> files = Files.walk(installed.home().resolve(folder))) {
                for (Path jar :
                        files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                    jars.add(jar.toString());
                    try (ZipFile zip = new ZipFile(jar.toFile())) {
                        zip.stream()
                                .map(ZipEntry::getName)
                                .filter(name -> name.endsWith(".jar"))
                                .forEach(jars::add);
                    }
                }
            }
        }
        return jars.stream()
                .map(path -> path.replaceAll(".*/|\\.jar$", ""))
                .filter(name -> !name.startsWith("smradio-"))
                .toList();
    }

    @Test
    void bashCompletesCommandsKindsAndOptions() throws Exception {
        String script = """
                . "$0"
                tab() {
                    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE=$* COMPREPLY=()
                    _complete_smradio 2>/dev/null
                    echo "${COMPREPLY[*]}"
                }
                tab smradio new
                tab smradio new-plugin rec
                tab smradio run --thr
                """;

        String offered = Installation.output(
                dir,
                "bash",
                "-c",
                script,
                installed.home().resolve("completion/smradio.bash").toString());

        assertThat(offered.lines()).containsExactly("new-plugin", "receiver", "--threads");
    }
}
