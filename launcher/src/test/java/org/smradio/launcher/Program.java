package org.smradio.launcher;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.smradio.hw.standins.Namespace;
import org.smradio.hw.standins.Prerequisites;
import org.smradio.hw.standins.StandIn;

/** The built program, started as users start it. */
final class Program {
    static final Path HOME = Path.of("target/smradio").toAbsolutePath();
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** For a run of a moment, which would spend its time in compiling the vector kernels. */
    static final Map<String, String> BRIEF =
            Map.of("SMRADIO_VECTOR", "off", "SMRADIO_JAVA_OPTS", "-XX:TieredStopAtLevel=1");

    record Finished(int status, String out, String err) {}

    private final Process process;
    private final Path out;
    private final Path err;

    Program(Path folder, Map<String, String> environment, String... args) throws IOException {
        this(UnaryOperator.identity(), folder, environment, args);
    }

    /** With a change to the command, which is {@code sh}, the start script and the arguments. */
    Program(UnaryOperator<List<String>> around, Path folder, Map<String, String> environment, String... args)
            throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(around.apply(
                Stream.concat(Stream.of("sh", HOME.resolve("bin/smradio").toString()), Stream.of(args))
                        .toList()));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        // A killed program cannot clear its temporary folder. A full collection must leave no dead wood for Footprint.
        builder.environment()
                .put(
                        "SMRADIO_JAVA_OPTS",
                        "-Xmx256m -XX:MarkSweepDeadRatio=0 -Djava.io.tmpdir="
                                + Files.createTempDirectory(folder, "tmp").getFileName());
        environment.forEach((name, value) -> builder.environment()
                .merge(name, value, (own, more) -> name.endsWith("OPTS") ? own + " " + more : more));
        process = builder.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    /** In a network namespace of its own, with a stand-in for a radio. Skips the test where that cannot be. */
    static Program with(StandIn standIn, Path folder, Map<String, String> environment, String... args)
            throws IOException {
        Prerequisites.assume(standIn);
        Map<String, String> all = new HashMap<>(standIn.environment());
        all.putAll(environment);
        return new Program(Namespace::around, folder, all, args);
    }

    static Finished run(Path folder, String... args) throws IOException, InterruptedException {
        return new Program(folder, Map.of(), args).await();
    }

    /** A command in a Felix of this process, which spares the start of a JVM. */
    static Finished run(Host host, String... args) throws Exception {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = host.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Finished(status, out.toString(), err.toString());
    }

    /** The rows of results.csv without their times. */
    static List<String> counts(Path dir) throws IOException {
        List<String> lines = Files.readAllLines(dir.resolve("results.csv"));
        List<String> columns = List.of(lines.get(0).split(","));
        // Counted from the end, since a curve's name may hold commas.
        String seconds = ",[^,]*((,[^,]*){" + (columns.size() - 1 - columns.indexOf("seconds")) + "})$";
        return lines.stream()
                .map(line -> columns.contains("seconds") ? line.replaceFirst(seconds, "$1") : line)
                .toList();
    }

    long pid() {
        return process.pid();
    }

    OutputStream input() {
        return process.getOutputStream();
    }

    /** What it has written so far. */
    String err() throws IOException {
        return Files.readString(err);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    void signal(String name) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor();
    }

    Finished await() throws IOException, InterruptedException {
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new AssertionError("The program hangs: " + Files.readString(err));
        }
        return new Finished(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
