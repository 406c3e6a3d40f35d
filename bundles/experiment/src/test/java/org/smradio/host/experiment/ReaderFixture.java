package org.smradio.host.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.api.BadInputException;

/** Reads texts as the file {@code uplink.yaml}. */
abstract class ReaderFixture {
    /** Eight lines, so that what a test appends starts at line 9. */
    static final String LINK = """
            snr_db: [0, 4]
            tx: 2
            rx: 4
            modulation: qpsk
            precoder: lpsm
            waveform: {type: sc-fdma, subcarriers: 36}
            channel: etu
            receiver: mmse
            """;

    final FakePlugins catalog = new FakePlugins();

    @TempDir
    Path folder;

    /** {@link #LINK}, with each of these lines in place of the one with its key, or else appended. */
    static String link(String... lines) {
        String text = LINK;
        for (String line : lines) {
            String key = line.substring(0, line.indexOf(':') + 1);
            String old = text.lines()
                    .filter(known -> known.startsWith(key))
                    .findFirst()
                    .orElse("");
            text = old.isEmpty() ? text + line + "\n" : text.replace(old, line);
        }
        return text;
    }

    Experiment read(String text, String... overrides) {
        return read(text.getBytes(UTF_8), overrides);
    }

    Experiment read(byte[] bytes, String... overrides) {
        try {
            Experiment read = ExperimentReader.read(
                    Files.write(folder.resolve("uplink.yaml"), bytes), List.of(overrides), catalog);
            // Without its source, so that two spellings compare as equal.
            return new Experiment(read.title(), read.axis(), read.sweep(), read.curves(), read.warnings());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String refusal(String text, String... overrides) {
        return assertThrows(BadInputException.class, () -> read(text, overrides))
                .getMessage();
    }

    List<String> names(String text, String... overrides) {
        return read(text, overrides).curves().stream().map(Curve::name).toList();
    }

    Point point(String text, String... overrides) {
        return read(text, overrides).curves().get(0).points().get(0);
    }

    Measurement.Errors errors(String text, String... overrides) {
        return errors(read(text, overrides).curves().get(0));
    }

    static Measurement.Errors errors(Curve curve) {
        return (Measurement.Errors) curve.points().get(0).measurement();
    }

    List<Double> snrs(String text, String... overrides) {
        return read(text, overrides).curves().get(0).points().stream()
                .map(point -> point.snr().orElseThrow().snrDb())
                .toList();
    }
}
