package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.host.control.client.TokenFolder;
import org.smradio.hw.standins.Prerequisites;

/**
 * Follows each page of the manual from top to bottom, in an empty home folder with the experiments. It runs the blocks
 * of sh and Python, and saves a block of YAML that starts with its file's name. {@link ManualElsewhere} has the rest.
 */
class ManualIT {
    /** All pages, and every command through the start script. */
    private static final boolean FULL = Integer.getInteger("smradio.effort", 1) > 1;

    /** These build a plugin, unpack the archive, need Git, or compute for long. */
    private static final Set<String> ONLY_IN_FULL = Set.of(
            "CONTRIBUTING.md",
            "getting-started.md",
            "plugins.md",
            "hot-swap.md",
            "installing.md",
            "library.md",
            "control-api.md",
            "dashboard.md",
            "amplifiers.md",
            "link.md",
            "measuring.md",
            "plotting.md",
            "recordings.md",
            "training-data.md",
            "papers.md");

    private static final ManualPage GIVEN = new ManualPage(Path.of("src/test/resources/manual-given.md"));
    private static final Pattern FILE_NAME = Pattern.compile("# (\\S+\\.yaml)\n");
    private static final String PYTHON = "/usr/bin/python3";
    private static final Map<String, String> ENVIRONMENT = new HashMap<>();

    private static Path home;
    private static ResidentProgram resident;

    /** The resident program knows nothing of a {@code cd} or an {@code export}. */
    private boolean needsShell = FULL;

    @BeforeAll
    static void start(@TempDir Path dir) throws Exception {
        home = Files.createDirectory(dir.resolve("home"));
        Path bin = Files.createDirectory(dir.resolve("bin"));
        Files.writeString(bin.resolve("smradio"), "#!/bin/sh\nexec sh \"$PROGRAM/bin/smradio\" \"$@\"\n");
        assertThat(bin.resolve("smradio").toFile().setExecutable(true)).isTrue();
        ENVIRONMENT.putAll(PythonIT.ENVIRONMENT);
        ENVIRONMENT.putAll(FULL ? Map.of() : Program.BRIEF);
        ENVIRONMENT.putAll(Map.of(
                "HOME",
                home.toString(),
                "CHECKOUT",
                Program.ROOT.toString(),
                "PROGRAM",
                Program.HOME.toString(),
                "JAVA_HOME",
                System.getProperty("java.home"),
                "MAVEN_OPTS",
                "-Dmaven.repo.local=" + System.getProperty("maven.repository"),
                TokenFolder.VARIABLE,
                dir.resolve("tokens").toString(),
                "PATH",
                String.join(
                        File.pathSeparator,
                        bin.toString(),
                        System.getProperty("java.home") + "/bin",
                        System.getProperty("maven.home") + "/bin",
                        System.getenv("PATH"))));
        resident = new ResidentProgram(home, ENVIRONMENT);
    }

    @AfterAll
    static void stop() {
        resident.close();
    }

    static Stream<ManualPage> pages() throws IOException {
        // Each snippet on a page about Python starts a JVM.
        return ManualPage.all().stream()
                .filter(page -> FULL
                        || !(ONLY_IN_FULL.contains(page.name()) || page.name().startsWith("python")));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itCanBeFollowed(ManualPage page) throws Exception {
        List<FencedCodeBlock> blocks = Stream.of(
                        GIVEN.blocksUnder("Every page"),
                        GIVEN.blocksUnder(page.name()),
                        page.find(FencedCodeBlock.class).toList())
                .flatMap(List::stream)
                .toList();
        Installation.output(home, "find", home.toString(), "-mindepth", "1", "-delete");
        try (Terminal terminal = new Terminal(home, ENVIRONMENT)) {
            // A page's snippets build on each other.
            StringBuilder python = new StringBuilder();
            for (FencedCodeBlock block : blocks) {
                switch (block.getInfo()) {
                    case "sh" -> type(terminal, block.getLiteral());
                    case "yaml" -> save(terminal, block.getLiteral());
                    case "python" -> python(terminal, python, block.getLiteral());
                    default -> {}
                }
            }
            terminal.finish();
        }
    }

    private void type(Terminal terminal, String block) throws Exception {
        for (ManualCommand written : ManualCommand.in(block)) {
            ManualCommand command = written.brief();
            needsShell |= command.text().matches("(.*&& )?(cd|export) .*");
            if (ManualElsewhere.covers(written.text())) {
                continue;
            }
            if (command.isEndless()) {
                terminal.startLink(command.text());
            } else if (command.needsNoShell() && !needsShell) {
                resident.run(command.calls().get(0));
            } else {
                terminal.run(command.text());
            }
        }
    }

    private static void save(Terminal terminal, String yaml) throws Exception {
        Matcher name = FILE_NAME.matcher(yaml);
        if (name.lookingAt()) {
            terminal.run("cat >" + name.group(1) + " <<'END'\n" + yaml + "END");
        }
    }

    private static void python(Terminal terminal, StringBuilder program, String snippet) throws Exception {
        if (ManualElsewhere.covers(snippet)) {
            return;
        }
        if (!Files.isExecutable(Path.of(PYTHON))
                || new ProcessBuilder(PYTHON, "-c", "import numpy").start().waitFor() != 0) {
            Prerequisites.skip("Needs: apt install python3-numpy");
        }
        program.append(snippet);
        String python = program.indexOf("smradio.") < 0 ? PYTHON : PythonIT.interpreter("numpy");
        terminal.run(python + " - <<'END'\n" + program + "END");
    }
}
