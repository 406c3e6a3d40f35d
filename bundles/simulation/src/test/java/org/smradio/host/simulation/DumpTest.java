package org.smradio.host.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.dump.Dump;
import org.smradio.host.simulation.fixtures.Links;

public class DumpTest {
    private static final String PYTHON = "/usr/bin/python3";

    private static final String LINK = """
            snr_db: 6
            stop: {blocks: 300}
            tx: 2
            rx: 4
            modulation: qpsk
            precoder: sm
            waveform: {type: sc-fdma, subcarriers: 12, fft: 64}
            channel: {type: rayleigh, taps: 2}
            receiver: mmse
            """;

    private static final String OPENING = """
            import json, numpy as np
            index = json.load(open("../index.json"))["points"][0]
            get = lambda name: np.load(name + ".npy")
            """;

    @TempDir
    Path dir;

    public static ErrorRates dump(Path dir, int blocks, boolean failedOnly, String... overrides) throws IOException {
        Experiment experiment = Links.read(LINK, overrides);
        Curve curve = experiment.curves().get(0);
        Point point = curve.points().get(0);
        ErrorRates rates = Links.simulate(point).outcome();
        CurveResult result = new CurveResult(curve, List.of(new PointResult(point, rates, 0, Map.of())));
        new Dump(experiment, blocks, failedOnly)
                .write(new RunResult(experiment, List.of(result), true, 1, ""), dir, note -> {});
        return rates;
    }

    public static String python(Path dir, String code) throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of(PYTHON)), "Python is not installed");
        Process process = new ProcessBuilder(PYTHON, "-c", OPENING + code)
                .directory(dir.resolve("dump/curve-0-point-0").toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        assumeTrue(!output.contains("No module named 'numpy'"), "NumPy is not installed");
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void failedCodewordsAreThoseOfTheRunWithAllTheirParts() throws Exception {
        ErrorRates rates = dump(dir, 1000, true, "code={type: conv, k: 100}", "snr_db=-1");

        assertThat(rates.counts().blockErrors()).isBetween(1L, 299L);
        assertThat(python(dir, """
                errors, blocks = get("bit_errors"), get("blocks")
                assert (errors > 0).all() and (np.diff(blocks) > 0).all() and blocks[-1] < 300
                assert index["rows_per_frame"] > 1 and len(get("llrs")) == len(blocks) * index["rows_per_frame"]
                # Both of the code's generators have the newest bit, so a codeword starts with its first bit twice.
                coded = get("bits").reshape(len(blocks), -1)[:, get("interleaver")]
                assert (coded[:, :2] == get("information_bits")[:, 0, :1]).all()
                print(len(blocks), errors.sum())
                """)).isEqualTo(rates.counts().blockErrors() + " " + rates.bitErrors());
    }

    @Test
    void aNewDumpMovesTheOldOneAside() throws IOException {
        dump(dir, 2, false, "code=conv");
        dump(dir, 2, false, "code=conv");
        assertThat(dir.toFile().list()).as("the same dump twice").containsExactly("dump");
        Path notes = Files.writeString(dir.resolve("dump/curve-0-point-0/mine.npy"), "mine");

        dump(dir, 2, true, "snr_db=60");

        Path moved = dir.toFile()
                .listFiles((folder, name) -> name.startsWith("earlier-"))[0]
                .toPath()
                .resolve(dir.relativize(notes));
        assertThat(moved).hasContent("mine");
        assertThat(moved.resolveSibling("interleaver.npy")).isNotEmptyFile();
        assertThat(notes.resolveSibling("interleaver.npy")).doesNotExist();
        assertThat(notes.resolveSibling("bits.npy")).hasSize(128);
    }

    @Test
    void refusesWhatItCannotWrite() {
        assertThatThrownBy(() -> new Dump(Links.read(LINK), 0, false)).hasMessageContaining("--dump is 0");
        assertThatThrownBy(() -> new Dump(Links.read(LINK, "snr_db=0:1:9"), 10_000_000, true))
                .hasMessageContaining("the limit is 16 GB");
        assertThatThrownBy(() -> new Dump(Links.read(LINK, "measure=papr"), 1, false))
                .hasMessageContaining("measure: ber");
    }
}
