package org.smradio.launcher.cli.simulate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.launcher.spark.MasterUrl;
import org.smradio.launcher.spark.SparkCluster;
import org.smradio.launcher.spark.SparkRequest;
import picocli.CommandLine.Option;

/** The options of the commands that can compute on a cluster. */
final class SparkOptions {
    private static final int DEFAULT_WAIT_SECONDS = 120;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Computes on Apache Spark, as in spark://HOST:7077. See add-spark.")
    private String master;

    @Option(
            names = "--spark-conf",
            paramLabel = "KEY=VALUE",
            description = "A setting of Spark, as in spark.executor.memory=8g.")
    private final Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--spark-wait",
            paramLabel = "SECONDS",
            description = "How many seconds to wait while Spark has no cores for the run (default: "
                    + DEFAULT_WAIT_SECONDS + ").")
    private Integer waitSeconds;

    boolean isGiven() {
        return master().isPresent() || !settings.isEmpty() || waitSeconds != null;
    }

    /** Empty for a local run. The caller closes it. Spark's log goes to {@code dir}. */
    Optional<SparkCluster> cluster(Path dir, double hangSeconds) throws IOException {
        if (!isGiven()) {
            return Optional.empty();
        }
        String url = master().orElseThrow(() -> new BadInputException(
                "--spark-conf and --spark-wait are for a run on Spark.", "Add --spark MASTER, or leave them out."));
        if (waitSeconds != null && waitSeconds < 1) {
            throw new BadInputException("--spark-wait %d is out of range.".formatted(waitSeconds), "Give 1 or more.");
        }
        for (String key : settings.keySet()) {
            if (!key.startsWith("spark.")) {
                throw new BadInputException(
                        "--spark-conf %s: Spark has no such setting.".formatted(Words.printable(key, 100)),
                        "Its settings begin with \"spark.\", as in spark.executor.memory=8g.");
            }
        }
        SparkRequest request = new SparkRequest(
                MasterUrl.parse(url),
                settings,
                waitSeconds == null ? DEFAULT_WAIT_SECONDS : waitSeconds,
                dir.resolve("spark.log"));
        return Optional.of(new SparkCluster(request, hangSeconds));
    }

    private Optional<String> master() {
        return Optional.ofNullable(master).or(SparkCluster::submittedTo);
    }
}
