package org.smradio.launcher.cli.common;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Gives a command its streams. It names no OSGi type, since {@code ctl} runs without Felix. */
public abstract class CommandBase {
    @Spec
    private CommandSpec spec;

    /** The folder of {@code --out}, or the default for the experiment if that is null. */
    protected static Path resultFolder(Path given, Path experiment) {
        return given == null
                ? Path.of("results", experiment.getFileName().toString().replaceFirst("(?<=[^.])\\.[^.]*$", ""))
                : given;
    }

    /** The value of {@code --port}, which is null if it was not given. */
    protected static OptionalInt wantedPort(Integer given) {
        return given == null ? OptionalInt.empty() : OptionalInt.of(given);
    }

    /** Those of these options that were given, as the words of a command. */
    protected final List<String> given(String... options) {
        return Stream.of(options)
                .map(spec.commandLine().getParseResult()::matchedOption)
                .filter(Objects::nonNull)
                .flatMap(option ->
                        option.originalStringValues().stream().flatMap(value -> Stream.of(option.longestName(), value)))
                .toList();
    }

    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
