package org.smradio.launcher.cli.live;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.smradio.launcher.cli.common.CommandBase;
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
            description = "Where link.json and channels.npy go (default: results/ and the file's name).")
    private Path out;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The control port, on 127.0.0.1; 0 for any (default: 8642, or any if that is busy).")
    private Integer port;

    OptionalInt port() {
        return port == null ? OptionalInt.empty() : OptionalInt.of(port);
    }

    Optional<Path> receive() {
        return Optional.ofNullable(receive);
    }

    Optional<String> record() {
        return Optional.ofNullable(record);
    }

    Path folder(Path experiment) {
        return CommandBase.resultFolder(out, experiment);
    }
}
