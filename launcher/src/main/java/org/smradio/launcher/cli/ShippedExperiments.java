package org.smradio.launcher.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.smradio.launcher.Host;
import picocli.CommandLine.ParseResult;

/** The experiment files that come with smradio. */
final class ShippedExperiments {
    private ShippedExperiments() {}

    /** A checkout names its own folder, so that an edited figure needs no build. */
    static Path folder(BundleContext context) {
        String own = System.getenv("SMRADIO_EXPERIMENTS");
        return own == null ? Path.of(context.getProperty(Host.HOME), "experiments") : Path.of(own);
    }

    /** The shipped file that a command's missing FILE may mean: the manual's paths hold only in smradio's own folder. */
    static Optional<Path> meant(ParseResult parsed, BundleContext context) {
        Path folder = folder(context).toAbsolutePath();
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
