package org.smradio.launcher.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.smradio.api.DataFile;
import org.smradio.host.experiment.Measurement;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.simulation.cluster.Cluster;
import org.smradio.host.simulation.cluster.ClusterException;
import org.smradio.host.simulation.cluster.DriverSocket;
import org.smradio.host.simulation.cluster.MeasurementCodec;
import org.smradio.host.simulation.cluster.Message;
import org.smradio.host.simulation.cluster.RemoteTask;
import org.smradio.host.simulation.engine.Footprint;
import org.smradio.host.simulation.engine.Task;
import org.smradio.host.simulation.engine.TaskResult;
import org.smradio.launcher.osgi.BundleOrigin;
import org.smradio.launcher.osgi.LauncherBundle;

/** A Spark application for one command. It starts only when there is something to compute. */
public final class SparkCluster implements Cluster, AutoCloseable {
    private static final int LONGEST_REASON = 400;

    private final SparkRequest request;
    private final double hangSeconds;
    private final Path program;
    private final ExecutorFiles files;

    /** Empty under the user's spark-submit, which is the driver. */
    private final Optional<ProcessBuilder> driverCommand;

    private final PendingJobs jobs = new PendingJobs(this::send);
    private final MeasurementCodec codec = MeasurementCodec.forDriver(this::ship);
    private final Set<String> shipped = new HashSet<>();
    private final Map<String, Integer> coresByExecutor = new HashMap<>();
    private Optional<DriverConnection> link = Optional.empty();
    private Optional<String> sparkVersion = Optional.empty();
    private Optional<IOException> copyFailure = Optional.empty();
    private boolean accepted;
    private int peakCores;
    private long nanosWithoutCores;
    private long lastAwait = System.nanoTime();

    /**
     * Call it after the user's plugins are installed.
     *
     * @throws org.smradio.api.BadInputException if there is no Spark
     */
    public SparkCluster(SparkRequest request, double hangSeconds) throws IOException {
        this.hangSeconds = hangSeconds;
        this.request = request;
        program = LauncherBundle.home();
        driverCommand = submittedTo().isPresent() ? Optional.empty() : Optional.of(DriverCommand.of(program, request));
        // Felix clears this folder when it stops.
        Path dir = Files.createTempDirectory(
                LauncherBundle.context().getDataFile("").toPath(), "spark");
        files = new ExecutorFiles(program, BundleOrigin.usersJars(), dir.toAbsolutePath());
    }

    /** The master of the spark-submit that has started this process. */
    public static Optional<String> submittedTo() {
        return Optional.ofNullable(System.getenv(DriverSocket.MASTER));
    }

    @Override
    public void await(long millis, Consumer<String> notes) throws ClusterException, InterruptedException {
        try {
            if (link.isEmpty()) {
                start(notes);
            }
            if (copyFailure.isPresent()) {
                throw copyFailure.get();
            }
            Optional<Message> next = link.orElseThrow().receive(millis);
            while (next.isPresent()) {
                handle(next.get(), notes);
                next = link.orElseThrow().receive(0);
            }
        } catch (ClusterException e) {
            throw e;
        } catch (IOException e) {
            throw new ClusterException(
                    "Cannot hand the run to Spark: %s".formatted(e),
                    "Check that the temporary folder has room for a copy of smradio and the data files.");
        }
        // A long gap between calls was spent on other work, not on waiting.
        long waited = Math.min(System.nanoTime() - lastAwait, TimeUnit.SECONDS.toNanos(1));
        lastAwait = System.nanoTime();
        nanosWithoutCores = cores() > 0 ? 0 : nanosWithoutCores + waited;
        if (nanosWithoutCores > TimeUnit.SECONDS.toNanos(request.waitSeconds())) {
            throw noCores();
        }
    }

    private void start(Consumer<String> notes) throws IOException {
        request.master().checkReachable();
        notes.accept("Waiting up to %d s for cores from Spark at %s. Its log is %s."
                .formatted(request.waitSeconds(), request.master().url(), request.log()));
        link = Optional.of(new DriverConnection(driverCommand));
        send(new Message.Start(
                request.log().toAbsolutePath().toString(),
                files.packProgram().toUri().toString(),
                request.settingsWithMaster(),
                request.defaults(),
                String.join(" ", SparkRequest.executorOptions(program))));
    }

    private void handle(Message message, Consumer<String> notes) throws IOException {
        if (message instanceof Message.Result result) {
            jobs.complete(result);
        } else if (message instanceof Message.Starting starting) {
            sparkVersion = Optional.of(starting.sparkVersion());
        } else if (message instanceof Message.Started) {
            accepted = true;
        } else if (message instanceof Message.ExecutorJoined joined) {
            coresByExecutor.put(joined.id(), joined.cores());
            peakCores = Math.max(peakCores, cores());
        } else if (message instanceof Message.ExecutorLeft left && coresByExecutor.remove(left.id()) != null) {
            notes.accept("Spark has lost an executor, and runs its tasks again. Cores left: %d.".formatted(cores()));
        } else if (message instanceof Message.Failed failed) {
            // This is all that Spark says when it has given up on a master that ignores it.
            if (!accepted && failed.reason().contains("stopped SparkContext")) {
                throw notAccepted("");
            }
            throw new ClusterException(
                    "Spark at %s has failed: %s"
                            .formatted(request.master().url(), Words.printable(failed.reason(), LONGEST_REASON)),
                    "%sSee %s. The same command continues from the saved counts, with or without Spark."
                            .formatted(jobs.kernels().isEmpty() ? sameVersion() : "", request.log()));
        }
    }

    private ClusterException noCores() {
        if (!accepted) {
            return notAccepted(" within the %d s of --spark-wait".formatted(request.waitSeconds()));
        }
        return new ClusterException(
                "The Spark master %s has given no cores for %d s. It has no workers, or they are busy, or they have less memory than spark.executor.memory."
                        .formatted(request.master().url(), request.waitSeconds()),
                "Look at the master's web page, or wait longer with --spark-wait. The workers must be able to reach this machine.");
    }

    private ClusterException notAccepted(String when) {
        return new ClusterException(
                "The Spark master %s has not accepted the run%s."
                        .formatted(request.master().url(), when),
                "%sSee %s.".formatted(sameVersion(), request.log()));
    }

    private String sameVersion() {
        return request.master().isStandalone()
                ? "The cluster must run the same Spark as this machine%s; set SPARK_HOME to the cluster's. "
                        .formatted(sparkVersion
                                .map(version -> ", which has " + version)
                                .orElse(""))
                : "";
    }

    @Override
    public int cores() {
        return coresByExecutor.values().stream().mapToInt(Integer::intValue).sum();
    }

    @Override
    public int peakCores() {
        return peakCores;
    }

    @Override
    public Optional<String> kernels() {
        return jobs.kernels();
    }

    @Override
    public List<Future<TaskResult>> submit(
            Measurement measurement, Footprint footprint, List<Task> tasks, double maxSecondsEach) {
        String json = codec.write(measurement);
        return jobs.submit(tasks.stream()
                .map(task -> new RemoteTask(json, footprint.bytes(), task, maxSecondsEach, hangSeconds))
                .toList());
    }

    private String ship(DataFile file) {
        String name = ExecutorFiles.nameOf(file);
        if (shipped.add(name)) {
            try {
                send(new Message.AddFile(files.copy(file).toUri().toString()));
            } catch (IOException e) {
                copyFailure = Optional.of(e);
            }
        }
        return name;
    }

    private void send(Message message) {
        link.orElseThrow().send(message);
    }

    @Override
    public void close() {
        link.ifPresent(DriverConnection::close);
    }
}
