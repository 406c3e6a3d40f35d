package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands in a real Felix, with the real bundles. */
class CommandsIT extends InFelix {
    private static final String LINK = """
            snr_db: 4
            stop: {blocks: 200}
            tx: 2
            rx: 4
            modulation: qpsk
            precoder: lpsm
            waveform: {type: sc-fdma, subcarriers: 12}
            channel: etu
            receiver: mmse
            """;

    private Program.Finished run(byte[] experiment, String out) throws Exception {
        Path file = Files.write(dir.resolve("link.yaml"), experiment);
        return Program.run(
                host, "run", file.toString(), "--out", dir.resolve(out).toString());
    }

    private Program.Finished run(String experiment) throws Exception {
        return run(experiment.getBytes(StandardCharsets.UTF_8), "out");
    }

    @Test
    void pluginsListsEveryStageAndExplainsOne() throws Exception {
        assertThat(Program.run(host, "plugins").out()).contains("256qam", "glpsm", "sc-fdma", "measured", "mmse-osic");
        assertThat(Program.run(host, "plugins", "SC-FDMA").out()).contains("subcarriers", "default: 512", "Hz");
        assertThat(Program.run(host, "plugins", "lspm")).satisfies(run -> {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("lpsm");
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channel: etu | chanel: etu | 8 | chanel | channel",
                "receiver: mmse | receiver: mmes | 9 | mmes | mmse",
                "modulation: qpsk | tx: 4 | 5 | duplicate key | link.yaml:3",
                "snr_db: 4 | snr_db: .nan | 1 | snr_db | number",
                "tx: 2 | tx: 3 | 3 | power of two | Set tx to 2 or 4",
                "rx: 4 + receiver: mmse | rx: 1 + receiver: zf | 9 | rx is 1 and tx is 2 | Set rx to 2",
                "receiver: mmse | receiver: ml | 9 | 2^36 candidates | at most 8 subcarriers",
                "receiver: mmse + subcarriers: 12 | receiver: near-ml + subcarriers: 500 | 9 | limit | fewer subcarriers",
                "tx: 2 + qpsk + lpsm + mmse | tx: 8 + 64qam + {type: gsm, active: 2, points: own} + immse | 9 | the limit is 256 MB | ep",
                "tx: 2 + rx: 4 + subcarriers: 12 | tx: 64 + rx: 256 + subcarriers: 512 | 7 | the limit is 512 MB | fewer",
                "subcarriers: 12 | subcarriers: 600 | 7 | fft is 512 | Set fft to 1024",
                "type: sc-fdma + receiver: mmse | type: ofdm + receiver: immse | 9 | immse | mmse"
            })
    void badInputExitsWithTwoAndNamesTheLineTheCauseAndTheFix(
            String good, String bad, int line, String cause, String fix) throws Exception {
        String experiment = LINK;
        for (int i = 0; i < good.split(" \\+ ").length; i++) {
            experiment = experiment.replace(good.split(" \\+ ")[i], bad.split(" \\+ ")[i]);
        }

        Program.Finished run = run(experiment);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("link.yaml:" + line + ":", cause, fix).hasLineCount(2);
        assertThat(dir.resolve("out")).doesNotExist();
    }

    @Test
    void theTableStaysAlignedUnderLongSweptValues() throws Exception {
        List<String> lines = run(LINK + "sweep: {precoder.alpha: [0.5, pi/4]}\n")
                .out()
                .lines()
                .toList();

        assertThat(lines.get(3)).contains("0.785").hasSameSizeAs(lines.get(2)).hasSameSizeAs(lines.get(1));
    }

    @Test
    void aPaprRunThatIsTooShortForItsTableSaysSo() throws Exception {
        String papr = LINK + "measure: papr\n";

        assertThat(run(papr.replace("200", "99")).out()).contains("Too few blocks", "stop.blocks");
        assertThat(run(papr.replace("200", "100")).out()).contains("1e-01").doesNotContain("Too few");
    }

    @Test
    void anAliasBombIsRefused() throws Exception {
        String bomb = "a0: &a0 [1, 1]\n"
                + IntStream.range(1, 40)
                        .mapToObj(i -> "a%d: &a%1$d [*a%2$d, *a%2$d]\n".formatted(i, i - 1))
                        .collect(Collectors.joining());

        Program.Finished run = run(bomb + LINK);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).containsPattern("link.yaml:\\d+: ").hasLineCount(2);
    }

    @Test
    void aTruncatedChannelFileIsRefused() throws Exception {
        String header = "%-117s\n".formatted("{'descr': '<c8', 'fortran_order': False, 'shape': (10, 4, 2, 3), }");
        Files.writeString(
                dir.resolve("h.npy"), "\u0093NUMPY\1\0v\0" + header + "too short", StandardCharsets.ISO_8859_1);

        Program.Finished run = run(LINK.replace("etu", "{type: measured, file: h.npy, spacing_hz: 1 MHz}"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("link.yaml:8:", "h.npy", "expected 2048 bytes")
                .hasLineCount(2);
    }

    @Test
    void misuseOfTheCommandLineExitsWithTwo() throws Exception {
        Path file = Files.writeString(dir.resolve("link.yaml"), LINK);
        Map<List<String>, String> cases = Map.of(
                List.of("rnu", "x"), "run",
                List.of("run"), "FILE",
                List.of("run", "absent.yaml"), "absent.yaml",
                List.of("run", file.toString(), "--threads", "0"), "--threads 0",
                List.of("run", file.toString(), "--out", file.toString()), "is a file",
                List.of("run", file.toString(), "--set", "rx"), "KEY=VALUE",
                List.of("plugins", "--deploy", "absent"), "no such folder");

        for (Map.Entry<List<String>, String> misuse : cases.entrySet()) {
            Program.Finished run = Program.run(host, misuse.getKey().toArray(String[]::new));

            assertThat(run.status()).as(run.err()).isEqualTo(2);
            assertThat(run.err()).contains(misuse.getValue()).doesNotContain("Exception");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "run, lpsm-8, lpsm-8.yaml",
        "run, experiments/examples/ep.yaml, examples/ep.yaml",
        "link, experiments/link/lpsm.yaml, link/lpsm.yaml",
        "sound, link/lpsm.yaml, link/lpsm.yaml"
    })
    void aShippedFileThatIsNamedFromAnotherFolderIsPointedTo(String command, String typed, String meant)
            throws Exception {
        Program.Finished run = Program.run(host, command, typed);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("no such file", Program.HOME.resolve("experiments").resolve(meant) + "\n");
    }

    @Test
    void aForgottenDeployFolderOrFormatIsNamed() throws Exception {
        String file = Files.writeString(dir.resolve("link.yaml"), LINK).toString();

        assertThat(Program.run(host, "run", file, "--set=receiver=my-idea").err())
                .contains("--deploy")
                .hasLineCount(2);
        assertThat(Program.run(host, "link", file, "--port=0", "--record=air").err())
                .contains("sigmf:PATH");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileFromWindowsGivesTheCleanFilesCounts(String encoding) throws Exception {
        run("label: Zürich\n" + LINK.replace("qpsk", "16qam"));
        String typed = ("label: Zürich\n" + LINK)
                .replace("qpsk", "16-QAM")
                .replace("snr_db: 4", "snr_db: \"4 dB\"")
                .replace("200", "2e2")
                .replace("etu", "ETU")
                .replace("\n", "\r\n");

        Program.Finished run = run(("\uFEFF" + typed).getBytes(Charset.forName(encoding)), "typed");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Program.counts(dir.resolve("typed"))).hasSize(2).isEqualTo(Program.counts(dir.resolve("out")));
    }

    @Test
    void theReportsCommandKeepsTheTimeLimitOfASlowReceiver() throws Exception {
        Path file = Files.writeString(dir.resolve("link.yaml"), LINK);
        Path out = dir.resolve("out");

        Program.run(host, "run", file.toString(), "--out", out.toString(), "--hang-seconds=600");

        assertThat(Files.readString(out.resolve("report.html"))).contains(" --hang-seconds 600</code>");
    }

    @Test
    void aLabelStaysText() throws Exception {
        String label = "=1+1, \"<script>alert(1)</script>\" & 100%s";

        Program.Finished run = run("label: '" + label + "'\n" + LINK);

        assertThat(run.out()).contains(label);
        Path out = dir.resolve("out");
        assertThat(Files.readString(out.resolve("results.csv")))
                .contains("\n\"'" + label.replace("\"", "\"\"") + "\",4,");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("&lt;script&gt;")
                .doesNotContain("<script");
        DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
        xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(xml.newDocumentBuilder()
                        .parse(out.resolve("plot.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains(label);
    }

    @Test
    void lpsmAndSmRunOnTheMeasuredWifiChannels() throws Exception {
        Path data = Program.ROOT
                .resolve("../shared/data/channels/intel5300-3x2.npy")
                .normalize();
        assumeTrue(Files.exists(data), "The measured channels are not at " + data);

        Program.Finished run = Program.run(
                host,
                "run",
                Program.ROOT.resolve("experiments/examples/measured-wifi.yaml").toString(),
                "--set=channel.file=" + data,
                "--set=snr_db=20",
                "--out=" + dir);

        assertThat(run.status()).as(run.err()).isZero();
        List<String> rows = Program.counts(dir);
        assertThat(rows).anyMatch(row -> row.contains("LPSM")).anyMatch(row -> row.startsWith("\"SM"));
        // Whole passes over the 540 snapshots.
        assertThat(rows.subList(1, rows.size()))
                .allMatch(row ->
                        Long.parseLong(row.substring(row.lastIndexOf('"')).split(",")[3]) % 540 == 0);
    }
}
