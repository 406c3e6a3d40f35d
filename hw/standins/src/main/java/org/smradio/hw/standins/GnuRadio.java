package org.smradio.hw.standins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The real GNU Radio at the far end of {@code zmq}. In a {@link Namespace} every port is free. */
public final class GnuRadio implements StandIn {

    /** Skips the calling test unless GNU Radio is installed. */
    public static void assume() {
        Prerequisites.program("gnuradio-config-info", "gnuradio");
    }

    /**
     * Starts a flowgraph under the system's Python, and waits for the first line that it prints.
     *
     * @param home takes the preferences that GNU Radio writes
     */
    public static Process start(Path home, Path script, String... args) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.concat(Stream.of("/usr/bin/python3", script.toString()), Stream.of(args))
                        .toList());
        builder.environment().put("HOME", home.toString());
        Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        if (process.inputReader().readLine() == null) {
            throw new IOException(script + " did not start");
        }
        return process;
    }
}
