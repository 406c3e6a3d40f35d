package org.smradio.launcher.cli.common;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.launcher.osgi.LauncherBundle;
import picocli.CommandLine.ParseResult;

/** The experiment files that come with smradio. */
public final class ShippedExperiments {
    private ShippedExperiments() {}

    /** A source checkout sets the variable to its own folder, so that an edited experiment needs no build. */
    public static Path folder() {
        String own = System.getenv("SMRADIO_EXPERIMENTS");
        return own == null ? LauncherBundle.home().resolve("experiments") : Path.of(own);
    }

    /** The shipped file that a command's missing FILE may mean: the manual's paths hold only in smradio's own folder. */
    public static Optional<Path> meant(ParseResult parsed) {
        Path folder = folder().toAbsolutePath();
        return Optional.ofNullable(parsed.subcommand())
                .map(command -> command.matchedPositional(0))
                .map(first -> first.getValue() instanceof Path file ? file : null)
                .filter(file -> !Files.exists(file))
                .stream()
                .flatMap(file -> Stream.of(file, Path.of(file + ".yaml")))
                .flatMap(file -> Stream.of(folder.resolve(file), folder.resolveSibling(file)))
                .filter(file -> file.startsWith(folder) && Files.isRegularFile(file))
                .findFirst();
    }
}
