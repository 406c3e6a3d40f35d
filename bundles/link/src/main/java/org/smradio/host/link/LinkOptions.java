package org.smradio.host.link;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.smradio.api.BadInputException;
import org.smradio.host.link.udp.UdpAddress;

/**
 * What the user asked of {@code link}, {@code tx} or {@code rx}.
 *
 * @param overrides the texts of {@code --set}
 * @param seconds of air time
 * @param hangSeconds how long a plugin may take for one step
 * @param threads that decode frames, for each receiver
 * @param out the folder for link.json and the listener's files
 * @param logMegabytes the size up to which frames.csv has a row for each frame; empty for the default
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
        Optional<Path> out,
        OptionalDouble logMegabytes) {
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

    /**
     * The user's data: a file, of which {@code -} is a pipe, or datagrams.
     *
     * @param listen where datagrams enter the link
     * @param forward where they go after it
     */
    public record Transfer(
            Optional<Path> send,
            boolean loop,
            Optional<Path> receive,
            Optional<UdpAddress> listen,
            Optional<UdpAddress> forward) {
        public Transfer {
            if (loop && listen.isPresent()) {
                throw new BadInputException("--loop cannot send datagrams twice.", "Leave it out.");
            }
            if ((send.isPresent() && forward.isPresent()) || (listen.isPresent() && receive.isPresent())) {
                throw new BadInputException(
                        "One of --send and --receive names a file, and the other a UDP address.",
                        "Give both a file, or both an address.");
            }
            if (listen.isPresent() && forward.filter(listen.get()::receivesFrom).isPresent()) {
                throw new BadInputException(
                        "--receive would send each datagram back to --send, in an endless loop.",
                        "Give them different ports.");
            }
        }

        /** Without datagrams. */
        public Transfer(Optional<Path> send, boolean loop, Optional<Path> receive) {
            this(send, loop, receive, Optional.empty(), Optional.empty());
        }

        /** From the texts of {@code --send} and {@code --receive}. */
        public static Transfer parse(Optional<String> send, boolean loop, Optional<String> receive) {
            Optional<UdpAddress> listen = send.flatMap(text -> UdpAddress.parse("--send", text, true));
            Optional<UdpAddress> forward = receive.flatMap(text -> UdpAddress.parse("--receive", text, false));
            return new Transfer(
                    send.filter(any -> listen.isEmpty()).map(Path::of),
                    loop,
                    receive.filter(any -> forward.isEmpty()).map(Path::of),
                    listen,
                    forward);
        }

        /** Whether the transmitter sends the user's data, and not the known sequence. */
        public boolean sends() {
            return send.isPresent() || listen.isPresent();
        }

        public boolean receives() {
            return receive.isPresent() || forward.isPresent();
        }
    }

    public LinkOptions {
        overrides = List.copyOf(overrides);
        seconds.ifPresent(value -> checkTime("--seconds", value));
        checkTime("--hang-seconds", hangSeconds);
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInputException(
                    "--threads %d is out of range.".formatted(threads),
                    "Give 1 to %d, or leave it out.".formatted(MOST_THREADS));
        }
        if (role == Role.LINK && transfer.receives() && !transfer.sends()) {
            throw new BadInputException(
                    "--receive has nothing to receive: without --send, the link carries the known sequence.",
                    "Add --send, or leave --receive out.");
        }
        if (!(logMegabytes.orElse(0) >= 0)) {
            throw new BadInputException(
                    "--log-megabytes is %s.".formatted(logMegabytes.getAsDouble()), "Give a size of 0 or more.");
        }
    }

    /** With a log of the default size. */
    public LinkOptions(
            Role role,
            Path file,
            List<String> overrides,
            Ends ends,
            Transfer transfer,
            OptionalDouble seconds,
            double hangSeconds,
            int threads,
            Optional<Path> out) {
        this(role, file, overrides, ends, transfer, seconds, hangSeconds, threads, out, OptionalDouble.empty());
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
