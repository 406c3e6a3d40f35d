package org.smradio.launcher.cli;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options of the commands that receive. */
final class ReceivingOptions {
    @Option(names = "--receive", paramLabel = "FILE", description = "Where the file goes; - for standard output.")
    private Path receive;

    @Option(
            names = "--record",
            paramLabel = "RECORDING",
            description = "Records what the receive antennas hear: sigmf:PATH or raw:TYPE:PATH,...")
    private String record;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where link.json goes (default: results/ and the file's name).")
    private Path out;

    Optional<Path> receive() {
        return Optional.ofNullable(receive);
    }

    Optional<String> record() {
        return Optional.ofNullable(record);
    }

    Path folder(Path experiment) {
        return out == null ? RunCommand.defaultFolder(experiment) : out;
    }
}
