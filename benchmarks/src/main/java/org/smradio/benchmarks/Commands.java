package org.smradio.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.smradio.host.control.client.Endpoint;
import org.smradio.host.control.client.TokenFolder;

/** Runs smradio and the peers as users do. */
final class Commands {
    static final Path ROOT = Path.of(System.getProperty("smradio.root"));
    static final Path PROGRAM = ROOT.resolve("launcher/target/smradio");

    private Commands() {}

    static List<Speed> smradio(String workload, List<String> warmUp, List<String> curves, double seconds)
            throws IOException, InterruptedException {
        return smradio(workload, 1, warmUp, curves, seconds);
    }

    /**
     * One {@code smradio run}. Each curve runs for the given time, and the first ones warm the compiler up.
     *
     * @param curves what each curve changes, as YAML
     */
    static List<Speed> smradio(String workload, int threads, List<String> warmUp, List<String> curves, double seconds)
            throws IOException, InterruptedException {
        List<String> entries = new ArrayList<>();
        for (String curve : Stream.concat(warmUp.stream(), curves.stream()).toList()) {
            entries.add("{label: c%1$d, seed: %1$d, %2$s}".formatted(entries.size() + 1, curve));
        }
        Path out = Files.createTempDirectory("smradio-benchmark");
        try {
            output(inSmallHeap(
                    "run",
                    workload(workload),
                    "--threads=" + threads,
                    "--out=" + out,
                    "--set=stop={blocks: 1e12, seconds: " + seconds + "}",
                    "--set=curves=" + entries));
            return speeds(out).subList(warmUp.size(), entries.size());
        } finally {
            delete(out);
        }
    }

    static String workload(String name) {
        return ROOT.resolve("benchmarks/workloads/" + name + ".yaml").toString();
    }

    /** A command of smradio's, in a heap of 256 MB. */
    static ProcessBuilder inSmallHeap(String... args) {
        ProcessBuilder command = new ProcessBuilder(ROOT.resolve("smradio").toString());
        command.command().addAll(List.of(args));
        command.environment().merge("SMRADIO_JAVA_OPTS", "-Xmx256m", (own, heap) -> own + " " + heap);
        return command;
    }

    /** Of each point of a run. */
    static List<Speed> speeds(Path out) throws IOException {
        List<String> lines = Files.readAllLines(out.resolve("results.csv"));
        List<String> columns = List.of(lines.get(0).split(","));
        return lines.stream()
                .skip(1)
                .map(line -> {
                    String[] fields = line.split(",", -1);
                    ToDoubleFunction<String> field = name -> Double.parseDouble(fields[columns.indexOf(name)]);
                    return new Speed(
                            field.applyAsDouble("blocks"),
                            field.applyAsDouble("bits"),
                            field.applyAsDouble("ber"),
                            field.applyAsDouble("seconds"));
                })
                .toList();
    }

    /** The peers' own script prints {@code workload,peer,blocks,bits,ber,mbit_per_s}. */
    static Speed peer(String workload, String peer, double seconds) throws IOException, InterruptedException {
        String[] fields = output(new ProcessBuilder(
                        ROOT.resolve("benchmarks/peers/run").toString(), workload, peer, Double.toString(seconds)))
                .strip()
                .split(",", -1);
        double bits = Double.parseDouble(fields[3]);
        return new Speed(
                Double.parseDouble(fields[2]),
                bits,
                Double.parseDouble(fields[4]),
                bits / 1e6 / Double.parseDouble(fields[5]));
    }

    /** The built program, with its working files and its token in a folder. */
    static ProcessBuilder inFolder(Path dir, List<String> args) {
        ProcessBuilder command =
                new ProcessBuilder("sh", PROGRAM.resolve("bin/smradio").toString());
        command.command().addAll(args);
        command.environment().put(TokenFolder.VARIABLE, dir.resolve("tokens").toString());
        return command.directory(dir.toFile());
    }

    /** For a command from {@link #inFolder}. */
    static Process startLogged(ProcessBuilder command) throws IOException {
        return command.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(new File(command.directory(), "log"))
                .start();
    }

    /** For a link from {@link #startLogged}. */
    static Endpoint awaitPort(Path dir, Process link) throws IOException, InterruptedException {
        TokenFolder tokens = new TokenFolder(dir.resolve("tokens"));
        while (tokens.running().isEmpty()) {
            if (link.waitFor(100, TimeUnit.MILLISECONDS)) {
                throw new IOException("The link failed:\n" + Files.readString(dir.resolve("log")));
            }
        }
        return tokens.running().get(0);
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    static String output(ProcessBuilder command) throws IOException, InterruptedException {
        Path log = Files.createTempFile("smradio-benchmark", ".log");
        try {
            Process process = command.redirectError(log.toFile()).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IOException(String.join(" ", command.command()) + " failed:\n" + Files.readString(log));
            }
            return output;
        } finally {
            Files.delete(log);
        }
    }
}
