package org.smradio.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A spectrum's files, and plot in each format, in a real Felix: the libraries that draw are embedded in a bundle. */
class PlotIT {
    private static final String SPECTRUM = """
            measure: spectrum
            front_end: {pa_backoff_db: 6}
            stop: {blocks: 16}
            tx: 2
            modulation: qpsk
            waveform: {type: sc-fdma, subcarriers: 12, fft: 16, cp: 4}
            curves: [{label: Low PAPR, precoder: lpsm}]
            """;

    @TempDir
    private Path dir;

    @Test
    void aSpectrumAndASpreadsheetShareAFigureInEveryFormat() throws Exception {
        Path experiment = Files.writeString(dir.resolve("spectrum.yaml"), SPECTRUM);
        Path mask = Files.writeString(
                dir.resolve("mask.csv"),
                "curve;frequency_hz;psd_db\r\nMaske ü;-200000;-30,5\r\nMaske ü;0;0,5\r\nMaske ü;200000;-30,5\r\n",
                StandardCharsets.UTF_16);
        Path run = dir.resolve("run");
        try (Host host = Host.start(Program.HOME)) {
            succeed(host, "run", experiment.toString(), "--out", run.toString());
            for (String name : new String[] {"figure.svg", "figure.pdf", "figure.png"}) {
                succeed(
                        host,
                        "plot",
                        run.toString(),
                        mask.toString(),
                        "--out",
                        dir.resolve(name).toString());
            }
        }
        assertThat(run.resolve("results.csv")).content().contains("frequency_hz", "psd_db", "aclr_db", "evm_percent");
        assertThat(run.resolve("results.json")).content().contains("\"aclr_lower_db\"", "\"psd_db\"");
        assertThat(run.resolve("report.html")).content(StandardCharsets.UTF_8).contains("ACLR");
        assertThat(textOf(run.resolve("plot.svg"))).contains("Low PAPR");
        assertThat(textOf(dir.resolve("figure.svg"))).contains("Low PAPR", "Maske ü");
        assertThat(dir.resolve("figure.pdf"))
                .content(StandardCharsets.ISO_8859_1)
                .startsWith("%PDF-")
                .contains("%%EOF");
        assertThat(ImageIO.read(dir.resolve("figure.png").toFile()).getWidth()).isEqualTo(1920);
    }

    private static void succeed(Host host, String... args) throws Exception {
        Program.Finished finished = Program.run(host, args);
        assertThat(finished.status()).as(finished.err()).isZero();
    }

    private static String textOf(Path svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement()
                .getTextContent();
    }
}
