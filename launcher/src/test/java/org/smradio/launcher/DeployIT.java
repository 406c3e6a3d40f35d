package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.commonmark.node.FencedCodeBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's own receiver, compiled apart from the project and given with --deploy. */
class DeployIT {
    private static final String SOURCE = """
            package mine;

            import java.util.List;
            import org.ejml.data.ZMatrixRMaj;
            import org.ejml.dense.row.CommonOps_ZDRM;
            import org.smradio.api.*;
            import org.smradio.api.stage.*;
            import org.smradio.api.view.*;
            import org.smradio.dsp.EjmlReceiver;

            public class Mine implements ReceiverPlugin {
                public Description describe() { return Description.of("mine", "An idea."); }
                public List<Class<? extends Observation>> views() { return List.of(CellView.class); }
                public Receiver create(Link link, Settings settings) {
                    return new EjmlReceiver(link, (h, y, noise) -> {
                        ZMatrixRMaj x = new ZMatrixRMaj(h.numCols, 1);
                        %s
                        return x;
                    });
                }
            }
            """;
    private static final String ZERO_FORCING = "CommonOps_ZDRM.solve(h, y, x);";
    private static final String IMPORTS =
            "org.smradio.api,org.smradio.api.stage,org.smradio.api.view,org.smradio.dsp,org.ejml.data,org.ejml.dense.row";
    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="mine.Mine">
              <implementation class="mine.Mine"/>
              <service><provide interface="org.smradio.api.stage.ReceiverPlugin"/></service>
            </scr:component>
            """;

    @TempDir
    private Path dir;

    private Path deploy(String body, String imports) throws IOException {
        return deploy(SOURCE.formatted(body), imports, COMPONENT);
    }

    private Path deploy(String code, String imports, String component) throws IOException {
        Path source = Files.writeString(dir.resolve("Mine.java"), code);
        String classPath = Stream.of("api", "dsp", "numerics")
                .map(name ->
                        Program.HOME.resolve("bundles/smradio-" + name + ".jar").toString())
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-cp", classPath, "-d", dir.toString(), source.toString()))
                .isZero();
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", "mine");
        headers.putValue("Bnd-LastModified", Long.toString(System.nanoTime()));
        headers.putValue("Import-Package", imports);
        headers.putValue("Service-Component", "OSGI-INF/mine.xml");
        Path jar = Files.createDirectories(dir.resolve("my plugins")).resolve("mine.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            out.putNextEntry(new JarEntry("mine/Mine.class"));
            out.write(Files.readAllBytes(dir.resolve("mine/Mine.class")));
            out.putNextEntry(new JarEntry("OSGI-INF/mine.xml"));
            out.write(component.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    private Program.Finished run() throws Exception {
        Files.writeString(dir.resolve("link.yaml"), """
                {snr_db: 4, stop: {blocks: 64}, tx: 2, rx: 4, modulation: qpsk, precoder: lpsm, channel: etu,
                 waveform: {type: sc-fdma, subcarriers: 6}, label: L, receiver: [zf, mine]}
                """);
        return new Program(dir, Program.BRIEF, "run", "link.yaml", "--deploy", "my plugins", "--out", "out").await();
    }

    @Test
    void itsPointsAreKeptWhenItIsBuiltAgainAndComputedAgainWhenItChanges() throws Exception {
        deploy(ZERO_FORCING, IMPORTS);
        Program.Finished first = run();
        assertThat(first.status()).as(first.err()).isZero();
        List<String> counts = Program.counts(dir.resolve("out"));
        assertThat(counts.get(2)).isEqualTo(counts.get(1).replace("zf", "mine"));

        deploy(ZERO_FORCING, IMPORTS);
        assertThat(run().err()).contains("Of 2 points, 2 are stored").doesNotContain("Moved");

        deploy("CommonOps_ZDRM.multTransA(h, y, x);", IMPORTS);
        assertThat(run().err()).contains("Of 2 points, 1 is stored", "Moved the earlier results");
        assertThat(Program.counts(dir.resolve("out")))
                .hasSize(3)
                .contains(counts.get(1))
                .doesNotContain(counts.get(2));
    }

    @Test
    void theManualsPluginReadsItsFileAndItsPointsFollowTheFilesContent() throws Exception {
        List<FencedCodeBlock> example = ManualPage.all().stream()
                .flatMap(page -> page.blocksUnder("Reading outside data").stream())
                .toList();
        String imports = "import java.io.*; import java.nio.file.*; import java.util.*; import org.smradio.api.*;"
                + " import org.smradio.api.signal.*; import org.smradio.api.stage.*;";
        deploy(
                "package mine; " + imports
                        + example.get(0).getLiteral().replace("@Component", "").replace("PointsPlugin", "Mine"),
                "org.smradio.api,org.smradio.api.signal,org.smradio.api.stage",
                COMPONENT.replace("ReceiverPlugin", "ModulationPlugin"));
        Path study = Files.createDirectory(dir.resolve("study"));
        Files.writeString(
                study.resolve("link.yaml"),
                "snr_db: 4\nstop: {blocks: 640}\ntx: 1\nrx: 1\nprecoder: none\nwaveform: flat\nchannel: awgn\nreceiver: ml\n"
                        + example.get(1).getLiteral());
        String[] run = {"run", "study/link.yaml", "--deploy", "my plugins", "--out", "out"};

        Files.writeString(study.resolve("points.txt"), "1 0\n-1 0\n");
        Program.Finished first = new Program(dir, Program.BRIEF, run).await();
        assertThat(first.status()).as(first.err()).isZero();
        List<String> counts = Program.counts(dir.resolve("out"));
        assertThat(new Program(dir, Program.BRIEF, run).await().err()).doesNotContain("Moved");

        Files.writeString(study.resolve("points.txt"), "1 0\n0 1\n");
        assertThat(new Program(dir, Program.BRIEF, run).await().err()).contains("Moved the earlier results");
        assertThat(Program.counts(dir.resolve("out"))).hasSameSizeAs(counts).isNotEqualTo(counts);

        Files.writeString(study.resolve("points.txt"), "1 0\n0 one\n");
        Program.Finished bad = new Program(dir, Program.BRIEF, run).await();
        assertThat(bad.status()).isEqualTo(2);
        assertThat(bad.err()).contains("points.txt", "two numbers");
    }

    @Test
    void oneThatThrowsFailsTheRunAndKeepsTheFinishedPoints() throws Exception {
        deploy("if (noise > 0) throw new ArithmeticException(\"no inverse\");", IMPORTS);

        Program.Finished run = run();

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("L, mine", "no inverse", "SMRADIO_DEBUG").doesNotContain("\tat ");
        assertThat(Program.counts(dir.resolve("out"))).hasSize(2);
    }

    @Test
    void aJarThatCannotWorkIsExplained() throws Exception {
        Path jar = deploy(ZERO_FORCING, IMPORTS.replace("org.smradio.dsp", "org.smradio.dsp;version=\"[9,10)\""));
        Program.Finished tooNew = run();
        Files.write(jar, Arrays.copyOf(Files.readAllBytes(jar), 300));
        Program.Finished cut = run();

        assertThat(List.of(tooNew.status(), cut.status())).containsOnly(2);
        assertThat(tooNew.err()).contains("mine.jar needs the package org.smradio.dsp in version 9");
        assertThat(cut.err()).contains("mine.jar is not a whole jar");
    }
}
