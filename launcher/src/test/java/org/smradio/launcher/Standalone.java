package org.smradio.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A real standalone master of Spark and its workers, each a process on 127.0.0.1 with ports that the system chose. */
final class Standalone implements AutoCloseable {
    private static final Pattern MASTER_URL = Pattern.compile("spark://127\\.0\\.0\\.1:[0-9]+");

    private final Path sparkHome;
    private final Path folder;
    private final List<ProcessHandle> started = new ArrayList<>();
    private final Path masterLog;

    Standalone(Path sparkHome, Path folder) throws IOException {
        this.sparkHome = sparkHome;
        this.folder = folder;
        start("master", Map.of(), "master.Master");
        masterLog = folder.resolve("master.log");
    }

    String url() throws Exception {
        LiveLink.await(() -> loggedUrl().isPresent());
        return loggedUrl().orElseThrow();
    }

    /** With one core. Its executors inherit the environment. */
    Process addWorker(String name, Map<String, String> environment) throws Exception {
        String work = folder.resolve(name).toString();
        return start(name, environment, "worker.Worker", "--cores", "1", "--memory", "1g", "--work-dir", work, url());
    }

    /** As by {@code kill -9}. Its executor is left to notice. */
    void kill(Process worker) {
        worker.descendants().forEach(started::add);
        worker.destroyForcibly().onExit().join();
    }

    private Optional<String> loggedUrl() throws IOException {
        return MASTER_URL
                .matcher(Files.readString(masterLog))
                .results()
                .map(MatchResult::group)
                .findFirst();
    }

    private Process start(String name, Map<String, String> environment, String role, String... args)
            throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-Dspark.master.rest.enabled=false",
                "-cp",
                sparkHome.resolve("jars") + "/*",
                "org.apache.spark.deploy." + role));
        command.addAll(List.of("--host", "127.0.0.1", "--port", "0", "--webui-port", "0"));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(name + ".log").toFile());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "SPARK_HOME",
                        sparkHome.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        started.add(process.toHandle());
        return process;
    }

    @Override
    public void close() {
        // The master goes first, so that no executor is started anew.
        List<ProcessHandle> all = started.stream()
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .toList();
        all.forEach(ProcessHandle::destroyForcibly);
        started.stream()
                .filter(process -> process.parent().equals(Optional.of(ProcessHandle.current())))
                .forEach(process -> process.onExit().join());
    }
}
