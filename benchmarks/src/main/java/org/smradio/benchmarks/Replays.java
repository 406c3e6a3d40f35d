package org.smradio.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.smradio.host.json.JsonMapping;

/** A 16-bit recording of one of {@code experiments/link}, through its channel and with both offsets; and its replay. */
final class Replays implements AutoCloseable {
    private static final Path IN_MEMORY = Path.of("/dev/shm");

    private final String experiment;
    private final Path folder;

    /** What {@code link.json} says, and what the process did. */
    record Result(JsonNode fields, Watched process) {
        double number(String pointer) {
            return fields.requiredAt(pointer).asDouble();
        }
    }

    /** It is kept in memory where that can be, so that no disk is measured. */
    Replays(String link, double seconds) throws IOException, InterruptedException {
        experiment = Commands.ROOT.resolve("experiments/link/" + link + ".yaml").toString();
        folder = Files.isWritable(IN_MEMORY)
                ? Files.createTempDirectory(IN_MEMORY, "smradio-benchmark")
                : Files.createTempDirectory("smradio-benchmark");
        try {
            Commands.output(Commands.inSmallHeap(
                    "tx",
                    experiment,
                    "--radio=sigmf:" + folder.resolve("air"),
                    "--through-channel",
                    "--seconds=" + seconds,
                    "--set=radio.datatype=ci16_le",
                    "--set=front_end={cfo_hz: 5000, clock_ppm: 10}"));
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** With {@code oneCore}, the whole process shares one core: reader, synchroniser, decoder, compiler and collector. */
    Result receive(boolean oneCore, double seconds) throws IOException, InterruptedException {
        ProcessBuilder command = Commands.inSmallHeap(
                "rx",
                experiment,
                "--radio=sigmf:" + folder.resolve("air"),
                "--seconds=" + seconds,
                "--out=" + folder,
                "--port=0");
        if (oneCore) {
            command.command().addAll(0, List.of("taskset", "-c", "0"));
        }
        Watched process = new Watched(command);
        Result result =
                new Result(JsonMapping.MAPPER.readTree(Files.readAllBytes(folder.resolve("link.json"))), process);
        if (result.number("/frames_ok") < result.number("/frames_bad") + result.number("/frames_lost") + 1) {
            throw new IOException("Most frames of " + experiment + " were not decoded, so the time means nothing.");
        }
        return result;
    }

    /** Times real time in the second half of a whole replay, by when the compiler has all but finished. */
    double warmFactor(Result replay) throws IOException {
        double bytes = (double) Files.size(folder.resolve("air.sigmf-data"));
        return replay.process().readingRate(bytes / 2, bytes) * replay.number("/air_seconds") / bytes;
    }

    @Override
    public void close() throws IOException {
        Commands.delete(folder);
    }
}
