package org.smradio.launcher;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleException;

/**
 * For tests that run commands in this process. They share one Felix, since each new one would load and compile all the
 * bundles' code again. A test that deploys a jar starts its own.
 */
abstract class InFelix {
    static Host host;

    @TempDir
    Path dir;

    @BeforeAll
    static void startOnce() throws IOException, BundleException {
        if (host == null) {
            host = Host.start(Program.HOME);
            Runtime.getRuntime().addShutdownHook(new Thread(InFelix::stop));
        }
    }

    private static void stop() {
        try {
            host.close();
        } catch (IOException | BundleException e) {
            throw new IllegalStateException(e);
        }
    }
}
