package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the measuring commands on one experiment file, and reads what they write. */
record Lab(Host host, Path dir, Path file) {
    static final String SC_FDMA = """
            tx: 2
            rx: 2
            modulation: qpsk
            precoder: lpsm
            waveform: {type: sc-fdma, subcarriers: 180, fft: 256}
            """;
    static final String ZP_SC = """
            tx: 2
            rx: 2
            modulation: qpsk
            precoder: sm
            waveform: {type: zp-sc, symbols: 64, guard: 12, sample_rate: 2 MHz}
            """;
    static final String HALF_SYMBOL = """
            tx: 2
            rx: 2
            modulation: qpsk
            precoder: sm
            waveform: {type: half-symbol, subcarriers: 384, fft: 512, cp: 64, sample_rate: 10 MHz}
            """;

    /** A command's output, and the values of its JSON file by their paths, such as {@code /inputs/0/snr_db}. */
    record Report(Program.Finished finished, Map<String, String> values) {
        double number(String path) {
            assertThat(values).as(finished.toString()).containsKey(path);
            return values.get(path).equals("null") ? Double.NaN : Double.parseDouble(values.get(path));
        }
    }

    static Lab of(Host host, Path dir, String yaml) throws IOException {
        return new Lab(host, dir, Files.writeString(dir.resolve("lab.yaml"), yaml));
    }

    Path out() {
        return dir.resolve("out");
    }

    String recording(String name) {
        return "sigmf:" + dir.resolve(name);
    }

    /** An argument such as {@code snr_db=3} is given to {@code --set}. */
    Program.Finished run(String command, String... args) throws Exception {
        List<String> line = new ArrayList<>(List.of(command, file.toString()));
        line.add("--out=" + (command.equals("tx") ? dir.resolve("out-tx") : out()));
        line.addAll(List.of("link", "tx", "rx").contains(command) ? List.of("--port=0") : List.of());
        Stream.of(args).map(arg -> arg.startsWith("--") ? arg : "--set=" + arg).forEach(line::add);
        return Program.run(host, line.toArray(String[]::new));
    }

    Program.Finished succeed(String command, String... args) throws Exception {
        Program.Finished finished = run(command, args);
        assertThat(finished.status()).as(finished.toString()).isZero();
        return finished;
    }

    Report sound(String... args) throws Exception {
        return report(run("sound", args), "sound.json");
    }

    Report results(String... args) throws Exception {
        return report(succeed("run", args), "results.json");
    }

    private Report report(Program.Finished finished, String name) throws IOException {
        assertThat(out().resolve(name)).as(finished.toString()).exists();
        Map<String, String> values = new HashMap<>();
        try (JsonParser json =
                new JsonFactory().createParser(out().resolve(name).toFile())) {
            while (json.nextToken() != null) {
                if (json.currentToken().isScalarValue()) {
                    values.put(json.getParsingContext().pathAsPointer().toString(), json.getText());
                }
            }
        }
        return new Report(finished, values);
    }

    /** A still channel, from a NumPy expression {@code [rx][tx][subcarrier]} in the frequencies {@code f}. */
    String channel(String expression) throws IOException, InterruptedException {
        python("-c", "from numpy import *; f = arange(-400, 401) * 15e3; save('h.npy', (" + expression + ")[None])");
        return "channel={type: measured, file: h.npy, spacing_hz: 15000}";
    }

    String python(String... args) throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/usr/lib/python3/dist-packages/scipy")), "needs the package python3-scipy");
        Process process = new ProcessBuilder(Stream.concat(Stream.of("/usr/bin/python3"), Stream.of(args))
                        .toList())
                .directory(dir.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output.strip();
    }
}
