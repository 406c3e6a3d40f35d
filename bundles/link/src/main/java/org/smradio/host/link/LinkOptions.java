package org.smradio.host.link;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.smradio.api.BadInputException;

/**
 * What the user asked of {@code link}, {@code tx} or {@code rx}.
 *
 * @param overrides the texts of {@code --set}
 * @param seconds of air time
 * @param hangSeconds how long a plugin may take for one step
 * @param threads that decode frames, for each receiver
 * @param out the folder for link.json and the listener's files
 */
public record LinkOptions(
        Role role,
        Path file,
        List<String> overrides,
        Ends ends,
        Transfer transfer,
        OptionalDouble seconds,
        double hangSeconds,
        int threads,
        Optional<Path> out) {
    public static final double HANG_SECONDS = 10;
    private static final double MOST_SECONDS = 1e9;
    private static final int MOST_THREADS = 64;

    /** Each thread needs the memory of a decoder and a frame, so more are left to the user. */
    private static final int MOST_DEFAULT_THREADS = 4;

    /** The command. */
    public enum Role {
        LINK,
        TX,
        RX;

        public boolean transmits() {
            return this != RX;
        }

        public boolean receives() {
            return this != TX;
        }
    }

    /** The radios and the recording, as typed. */
    public record Ends(String radio, Optional<String> rxRadio, Optional<String> record, boolean throughChannel) {}

    /** The user's data; {@code -} is a pipe. */
    public record Transfer(Optional<Path> send, boolean loop, Optional<Path> receive) {}

    public LinkOptions {
        overrides = List.copyOf(overrides);
        seconds.ifPresent(value -> checkTime("--seconds", value));
        checkTime("--hang-seconds", hangSeconds);
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInputException(
                    "--threads %d is out of range.".formatted(threads),
                    "Give 1 to %d, or leave it out.".formatted(MOST_THREADS));
        }
        if (role == Role.LINK
                && transfer.receive().isPresent()
                && transfer.send().isEmpty()) {
            throw new BadInputException(
                    "--receive has nothing to receive: without --send, the link carries the known sequence.",
                    "Add --send FILE, or leave --receive out.");
        }
    }

    public static int defaultThreads() {
        return Math.min(MOST_DEFAULT_THREADS, Runtime.getRuntime().availableProcessors());
    }

    private static void checkTime(String option, double seconds) {
        if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
            throw new BadInputException(
                    "%s is %s.".formatted(option, seconds), "Give a time above 0 and up to 1e9 seconds.");
        }
    }
}
