package org.smradio.launcher.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smradio.dsp.simd.Simd;

/**
 * What the user has asked of Spark.
 *
 * @param settings the user's, which win over the site's and over smradio's
 * @param waitSeconds how long the run may be without cores
 * @param log the file for Spark's log
 */
public record SparkRequest(MasterUrl master, Map<String, String> settings, int waitSeconds, Path log) {
    static final String LOOPBACK = "127.0.0.1";

    /** Vector and plain kernels round differently, so the executors must use the kind that this process would. */
    static boolean wantsVectorKernels() {
        return isVector(Simd.description());
    }

    static boolean isVector(String kernels) {
        return kernels.startsWith("vector");
    }

    static List<String> executorOptions(Path program) throws IOException {
        return wantsVectorKernels()
                ? Files.readAllLines(program.resolve("lib/vector.options"))
                : List.of("-Dsmradio.vector=off");
    }

    Map<String, String> settingsWithMaster() {
        Map<String, String> all = new HashMap<>(settings);
        all.put("spark.master", master.url());
        all.putIfAbsent("spark.app.name", "smradio");
        return all;
    }

    Map<String, String> defaults() {
        Map<String, String> defaults =
                new HashMap<>(Map.of("spark.ui.enabled", "false", "spark.ui.showConsoleProgress", "false"));
        if (master.isOnThisMachine()) {
            defaults.put("spark.driver.host", LOOPBACK);
            defaults.put("spark.driver.bindAddress", LOOPBACK);
        }
        return defaults;
    }
}
