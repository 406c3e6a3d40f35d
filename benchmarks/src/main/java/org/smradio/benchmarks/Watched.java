package org.smradio.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What Linux's {@code /proc} told of a command while it ran. */
final class Watched {
    private static final long PERIOD_MILLIS = 50;

    private record Look(double seconds, double bytesRead, double peakResidentKb) {}

    private final List<Look> looks = new ArrayList<>();

    /** Runs the command to its end. */
    Watched(ProcessBuilder command) throws IOException, InterruptedException {
        Path log = Files.createTempFile("smradio-benchmark", ".log");
        try {
            Process process = command.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            boolean alive = true;
            while (alive && !process.waitFor(PERIOD_MILLIS, TimeUnit.MILLISECONDS)) {
                alive = look(Path.of("/proc", Long.toString(process.pid())));
            }
            if (process.waitFor() != 0) {
                throw new IOException(String.join(" ", command.command()) + " failed:\n" + Files.readString(log));
            }
        } finally {
            Files.delete(log);
        }
    }

    double peakResidentMb() {
        return looks.get(looks.size() - 1).peakResidentKb() / 1024;
    }

    /** The rate at which it read, in bytes a second, while its total went from one count to another. */
    double readingRate(double fromBytes, double toBytes) {
        List<Look> within = looks.stream()
                .filter(look -> look.bytesRead() > fromBytes && look.bytesRead() < toBytes)
                .toList();
        Look first = within.get(0);
        Look last = within.get(within.size() - 1);
        return (last.bytesRead() - first.bytesRead()) / (last.seconds() - first.seconds());
    }

    private boolean look(Path process) {
        try {
            looks.add(new Look(
                    System.nanoTime() * 1e-9,
                    field(process.resolve("io"), "rchar"),
                    field(process.resolve("status"), "VmHWM")));
            return true;
        } catch (IOException ended) {
            return false;
        }
    }

    private static double field(Path file, String name) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> line.startsWith(name))
                .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow(() -> new IOException(file + " has no " + name));
    }
}
