package org.smradio.launcher.cli;

import org.smradio.api.BadInputException;
import picocli.CommandLine.Option;

/** The option of the commands that simulate. */
final class ThreadsOption {
    private static final int MAX_THREADS = 1024;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    int count() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException(
                    "--threads %d is out of range.".formatted(threads),
                    "Give 1 to %d, or leave it out to use all cores.".formatted(MAX_THREADS));
        }
        return threads;
    }
}
