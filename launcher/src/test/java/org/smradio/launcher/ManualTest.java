package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smradio.launcher.cli.Cli;
import picocli.CommandLine.UnmatchedArgumentException;

/** What can be checked of the manual without running it. {@link ManualIT} runs it. */
class ManualTest {
    private static final String PAGES = "org.smradio.launcher.ManualPage#all";
    private static final String COMMAND =
            "\\s*(\\$ |(\\./)?smradio |(mvn|java|python3?|apt|git) |benchmarks/|\\.ci/).*";

    private static void parse(List<String> args) {
        Cli.commandLine().parseArgs(args.toArray(String[]::new));
    }

    @ParameterizedTest
    @MethodSource(PAGES)
    void linksLeadToFilesAndHeadings(ManualPage page) {
        for (String target : page.targets()) {
            String[] parts = target.split("#", 2);
            Path file = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);

            assertThat(file).as("%s links to %s", page, target).exists();
            if (parts.length > 1) {
                assertThat(new ManualPage(file).anchors())
                        .as("%s links to %s", page, target)
                        .contains(parts[1]);
            }
        }
    }

    @Test
    void theIndexLinksToEveryPage() throws IOException {
        Path docs = Program.ROOT.resolve("docs");

        assertThat(new ManualPage(docs.resolve("README.md")).targets())
                .containsAll(ManualPage.all().stream()
                        .filter(page ->
                                page.file().startsWith(docs) && !page.name().equals("README.md"))
                        .map(page -> docs.relativize(page.file()).toString())
                        .toList());
    }

    @ParameterizedTest
    @MethodSource(PAGES)
    void commandsStandWhereTheyAreRun(ManualPage page) {
        assertThat(page.find(FencedCodeBlock.class).map(FencedCodeBlock::getInfo))
                .as("the languages in %s", page)
                .isSubsetOf("sh", "python", "java", "yaml", "json", "");
        assertThat(Stream.concat(
                                page.find(FencedCodeBlock.class)
                                        .filter(block -> block.getInfo().isEmpty())
                                        .map(FencedCodeBlock::getLiteral),
                                page.find(IndentedCodeBlock.class).map(IndentedCodeBlock::getLiteral))
                        .flatMap(String::lines))
                .as("commands in %s belong in a block of sh", page)
                .noneMatch(line -> line.matches(COMMAND));
    }

    @ParameterizedTest
    @MethodSource(PAGES)
    void everyCommandParses(ManualPage page) {
        page.commands()
                .flatMap(command -> command.calls().stream())
                .forEach(args -> assertThatCode(() -> parse(args))
                        .as("%s: %s", page, args)
                        .doesNotThrowAnyException());
    }

    /** These may have placeholders, and leave out what is required. */
    @ParameterizedTest
    @MethodSource(PAGES)
    void commandsWithinTheTextHaveNoUnknownWord(ManualPage page) {
        page.find(Code.class)
                .map(Code::getLiteral)
                .filter(code -> code.matches("(\\./)?smradio .*"))
                .flatMap(code -> new ManualCommand(code.replaceAll("[\\[\\]]", "")).calls().stream())
                .forEach(args -> assertThat(catchThrowable(() -> parse(args)) instanceof UnmatchedArgumentException)
                        .as("%s: an unknown word in %s", page, args)
                        .isFalse());
    }

    @Test
    void callsAreFoundWhereAShellFindsThem() {
        List<ManualCommand> commands = ManualCommand.in("""
                tar c smradio-1 | ./smradio link a.yaml \\
                    --set 'stop={blocks: 1}' --send - > log   # smradio no
                eval "$(smradio completion)"
                """);

        assertThat(commands.stream().flatMap(command -> command.calls().stream()))
                .containsExactly(
                        List.of("link", "a.yaml", "--set", "stop={blocks: 1}", "--send", "-"), List.of("completion"));
    }

    @Test
    void whatIsLeftToOthersIsInTheManualAndTheyExist() throws IOException {
        List<String> code = ManualPage.all().stream()
                .flatMap(page -> Stream.concat(
                        page.commands().map(ManualCommand::text),
                        page.find(FencedCodeBlock.class).map(FencedCodeBlock::getLiteral)))
                .toList();
        List<String> tests;
        try (Stream<Path> files = Files.walk(Path.of("src/test/java"))) {
            tests = files.map(file -> file.getFileName().toString()).toList();
        }

        assertThat(ManualElsewhere.ALL)
                .allMatch(each -> code.stream().anyMatch(each::matches), "is in the manual")
                .allMatch(
                        each -> each.runner().isEmpty()
                                || tests.contains(each.runner() + ".java")
                                || Files.exists(Program.ROOT.resolve(each.runner())),
                        "has its runner");
    }
}
