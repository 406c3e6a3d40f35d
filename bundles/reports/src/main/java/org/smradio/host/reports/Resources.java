package org.smradio.host.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;

/** The texts that ship in this bundle. */
final class Resources {
    private Resources() {}

    static String smradioVersion() throws IOException {
        return read("version.txt").strip();
    }

    static String styleSheet() throws IOException {
        return read("report.css");
    }

    private static String read(String name) throws IOException {
        try (InputStream in = Resources.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
