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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.simulation.dump.Dump;
import org.smradio.host.simulation.fixtures.Links;

class DumpTest {
    private static final String PYTHON = "/usr/bin/python3";

    private static final String LINK = """
            snr_db: 6
            stop: {blocks: 300}
            tx: 2
            rx: 4
            modulation: qpsk
            precoder: lpsm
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

    private ErrorRates dump(int blocks, boolean failedOnly, String... overrides) throws IOException {
        Experiment experiment = Links.read(LINK, overrides);
        Curve curve = experiment.curves().get(0);
        Point point = curve.points().get(0);
        ErrorRates rates = Links.simulate(point).outcome();
        CurveResult result = new CurveResult(curve, List.of(new PointResult(point, rates, 0, Map.of())));
        new Dump(experiment, blocks, failedOnly)
                .write(new RunResult(experiment, List.of(result), true, 1, ""), dir, note -> {});
        return rates;
    }

    private String python(String code) throws IOException, InterruptedException {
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
    void theManualsFiveLinesGiveTheProductsDecisions() throws Exception {
        ErrorRates rates = dump(300, false);
        String lines = Files.readString(Path.of("../../docs/guides/dumps.md"))
                .split("```python\\R", -1)[1]
                .split("```", -1)[0];

        assertThat(lines.lines()).hasSize(5);
        assertThat(rates.bitErrors()).isPositive();
        assertThat(python(lines + """
                assert ((get("llrs") < 0) != get("decided_bits")).mean() < 0.02
                print((labels != get("decisions")[..., 0]).sum(), (get("bits") != get("decided_bits")).sum(), len(labels))
                """)).isEqualTo("0 " + rates.bitErrors() + " 300");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "per-use | waveform={type: ofdm, subcarriers: 12, fft: 64};modulation=pi2bpsk",
                "banded | waveform={type: zp-sc, symbols: 6, guard: 1}",
                "circulant | waveform={type: cp-sc, symbols: 6, guard: 1}",
                "per-use | waveform=flat;channel=rayleigh;precoder={type: prpp-sm, size: 2};receiver=ml",
                "dense | waveform={type: ofdm, subcarriers: 4, fft: 64};precoder=stbc"
            })
    void theChannelTimesWhatWasSentLeavesTheNoise(String view, String link) throws Exception {
        dump(300, false, link.split(";", -1));

        assertThat(python("""
                H, y, x, view = get("channel"), get("received"), get("vectors"), index["view"]
                if view == "circulant": x = np.fft.fft(x, axis=1, norm="ortho")
                if view == "dense":
                    clean = np.einsum("brc,bc->br", H, get("alphabet")[0][get("labels")].reshape(len(H), -1))
                elif view == "banded":
                    clean = np.zeros_like(y)
                    for p in range(H.shape[1]): clean[:, p:p + x.shape[1]] += np.einsum("brt,but->bur", H[:, p], x)
                else: clean = np.einsum("burt,but->bur", H, x)
                ratio = (abs(y - clean) ** 2).mean() / get("noise_variance").mean()
                assert abs(ratio - 1) < 0.1, ratio
                print(view)
                """)).isEqualTo(view);
    }

    @Test
    void aViewThatIsNotLinearGivesItsSamples() throws Exception {
        dump(20, false, "waveform={type: half-symbol, subcarriers: 32, cp: 4}", "precoder=sm", "receiver=pair-ml");

        assertThat(python("""
                assert (get("next_received")[:-1] == get("received")[1:]).all()
                print(index["view"], get("received").shape)
                """)).isEqualTo("samples (20, 36, 4)");
    }

    @Test
    void failedCodewordsAreThoseOfTheRunWithAllTheirParts() throws Exception {
        ErrorRates rates = dump(1000, true, "code={type: conv, k: 100}", "snr_db=-1");

        assertThat(rates.blockErrors()).isBetween(1L, 299L);
        assertThat(python("""
                errors, blocks = get("bit_errors"), get("blocks")
                assert (errors > 0).all() and (np.diff(blocks) > 0).all() and blocks[-1] < 300
                assert index["rows_per_frame"] > 1 and len(get("llrs")) == len(blocks) * index["rows_per_frame"]
                # Both of the code's generators have the newest bit, so a codeword starts with its first bit twice.
                coded = get("bits").reshape(len(blocks), -1)[:, get("interleaver")]
                assert (coded[:, :2] == get("information_bits")[:, 0, :1]).all()
                print(len(blocks), errors.sum())
                """)).isEqualTo(rates.blockErrors() + " " + rates.bitErrors());
    }

    @Test
    void aNewDumpMovesTheOldOneAside() throws IOException {
        dump(2, false, "code=conv");
        dump(2, false, "code=conv");
        assertThat(dir.toFile().list()).as("the same dump twice").containsExactly("dump");
        Path notes = Files.writeString(dir.resolve("dump/curve-0-point-0/mine.npy"), "mine");

        dump(2, true, "snr_db=60");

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
