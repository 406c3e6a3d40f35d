package org.smradio.launcher.cli.simulate;

import org.smradio.api.BadInputException;
import picocli.CommandLine.Option;

/** The options of the commands that simulate. */
final class EngineOptions {
    private static final int MAX_THREADS = 1024;

    @Option(names = "--threads", paramLabel = "N", description = "The number of threads (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--hang-seconds",
            paramLabel = "S",
            description = "How long a plugin may take for one batch of 16 blocks before the run fails (default: 60).")
    private double hangSeconds = 60;

    double hangSeconds() {
        if (!(hangSeconds > 0)) {
            throw new BadInputException("--hang-seconds must be above 0.", "Give a time, as in --hang-seconds 600.");
        }
        return hangSeconds;
    }

    int threads() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException(
                    "--threads %d is out of range.".formatted(threads),
                    "Give 1 to %d, or leave it out to use all cores.".formatted(MAX_THREADS));
        }
        return threads;
    }
}
