package org.smradio.hw.standins;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The real GNU Radio at the far end of {@code zmq}. In a {@link Namespace} every port is free. */
public final class GnuRadio implements StandIn {
    @Override
    public List<Need> needs() {
        return List.of();
    }

    @Override
    public Map<String, String> environment() {
        return Map.of();
    }

    /** Skips the calling test unless GNU Radio is installed. */
    public static void assume() {
        if (Commands.find("gnuradio-config-info").isEmpty()) {
            Prerequisites.skip("Needs: apt install gnuradio");
        }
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
