package org.smradio.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.smradio.host.json.JsonMapping;

/** A 16-bit recording of one of {@code experiments/link}, through its channel; and its replay. */
final class Replays implements AutoCloseable {
    private static final Path IN_MEMORY = Path.of("/dev/shm");
    private static final String DATA = "air.sigmf-data";
    private static final String METADATA = "air.sigmf-meta";

    private final Path experiment;
    private final Path folder;

    /** What {@code link.json} says, and what the process did. */
    record Result(JsonNode fields, Watched process) {
        double number(String pointer) {
            return fields.requiredAt(pointer).asDouble();
        }
    }

    /** It is kept in memory where that can be, so that no disk is measured. Each change is as for {@code --set}. */
    Replays(String link, double seconds, String... changes) throws IOException, InterruptedException {
        experiment = Commands.ROOT.resolve("experiments/link/" + link + ".yaml");
        folder = Files.isWritable(IN_MEMORY)
                ? Files.createTempDirectory(IN_MEMORY, "smradio-benchmark")
                : Files.createTempDirectory("smradio-benchmark");
        try {
            ProcessBuilder command = Commands.inSmallHeap(
                    "tx",
                    experiment.toString(),
                    "--radio=sigmf:" + folder.resolve("air"),
                    "--out=" + folder.resolve("tx"),
                    "--through-channel",
                    "--seconds=" + seconds,
                    "--set=radio.datatype=ci16_le");
            for (String change : changes) {
                command.command().add("--set=" + change);
            }
            Commands.output(command);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    Path experiment() {
        return experiment;
    }

    int channels() throws IOException {
        return metadata().requiredAt("/global/core:num_channels").asInt();
    }

    byte[] data() throws IOException {
        return Files.readAllBytes(folder.resolve(DATA));
    }

    /** Makes the recording a sequence of others, each repeated. */
    void replaceData(List<byte[]> parts, int repeats) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve(DATA))) {
            for (int i = 0; i < parts.size() * repeats; i++) {
                out.write(parts.get(i / repeats));
            }
        }
        JsonNode metadata = metadata();
        ((ObjectNode) metadata.required("global")).remove("smradio:samples");
        Files.write(folder.resolve(METADATA), JsonMapping.MAPPER.writeValueAsBytes(metadata));
    }

    private JsonNode metadata() throws IOException {
        return JsonMapping.MAPPER.readTree(Files.readAllBytes(folder.resolve(METADATA)));
    }

    /** With {@code oneCore}, the whole process shares one core: reader, synchroniser, decoder, compiler and collector. */
    Result receive(boolean oneCore, double seconds, String... options) throws IOException, InterruptedException {
        ProcessBuilder command = Commands.inSmallHeap(
                "rx",
                experiment.toString(),
                "--radio=sigmf:" + folder.resolve("air"),
                "--seconds=" + seconds,
                "--out=" + folder,
                "--port=0");
        command.command().addAll(List.of(options));
        if (oneCore) {
            command.command().addAll(0, List.of("taskset", "-c", "0"));
        }
        Watched process = new Watched(command);
        Result result =
                new Result(JsonMapping.MAPPER.readTree(Files.readAllBytes(folder.resolve("link.json"))), process);
        if (result.number("/frames_ok") < result.number("/frames_bad") + 1) {
            throw new IOException("Most frames of " + experiment + " were not decoded, so the time means nothing.");
        }
        return result;
    }

    /** Times real time between two shares of a whole replay. */
    double factor(Result replay, double from, double to) throws IOException {
        double bytes = (double) Files.size(folder.resolve(DATA));
        return replay.process().readingRate(from * bytes, to * bytes) * replay.number("/air_seconds") / bytes;
    }

    @Override
    public void close() throws IOException {
        Commands.delete(folder);
    }
}
