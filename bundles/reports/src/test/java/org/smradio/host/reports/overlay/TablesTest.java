package org.smradio.host.reports.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;

class TablesTest {
    private static final Choices DEFAULTS =
            new Choices(Optional.empty(), Optional.empty(), List.of(), Optional.empty(), Choices.Look.DEFAULT);

    @TempDir
    Path dir;

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,0.1\n2.5,0.001\n",
                "snr,ber\n[dB],-\n0,0.1\n2.5,0.001\n",
                "Var1,Var2\r\n0,0.1\r\n2.5,1e-3\r\n",
                ",snr_db,ber\n0,0,0.1\n1,2.5,0.001\n",
                ",0,1\n0,0,0.1\n1,2.5,0.001\n",
                "\uFEFFSNR (dB);BER\r\n0;1,00E-01\r\n;\r\n2,5;1,00E-03\r\n",
                "sep=;\nsnr;ber\n0;10%\n2,5;0,1 %\n",
                "My results\n\n\tSNR\tBER\n\t0\t0,1\n\t2,5\t0,001\n",
                "\"snr\",\"ber\"\n\"0\",\"0,1\"\n\"2,5\",\"0,001\"\n",
                "# snr ber\n   0.0e+00   1.0e-01\n# 1 0.5\n   2.5e+00   1.0e-03\n",
                "snr, ber\n-1,\n2.5, 0.001\n0, 0.1\n3,NaN\n4,#N/A\n5,0\n",
                "curve,x,y\nmy idea,0,0.1\nmy\u00A0idea\u00A0,2.5\u00A0dB,0.001\n",
                "Curve,x,y\n#1,0,0.1\n,2.5,0.001\n"
            })
    void readsTheSameCurveHoweverItWasSaved(String text) throws IOException {
        for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
            Figure figure = plot(Files.writeString(dir.resolve("mine.csv"), text, charset));
            assertThat(figure.series()).hasSize(1);
            assertThat(figure.series().get(0).samples())
                    .containsExactly(Sample.exact(0, 0.1), Sample.exact(2.5, 0.001));
            assertThat(figure.y().scale().logarithmic()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr,ber\n0,0.1\n2.5,0.001\nTotal,0.101\n",
                "curve,snr,ber\na,0,0.1\na,2.5,0.001\nTotal,,0.101\n",
                "curve,snr,ber\nmean,0,0.1\nmean,2.5,0.001\nSum:,2.5,0.101\n",
                "curve;snr;ber\na;0;0,1\n;2,5;0,001\n;Summe;0,101\n"
            })
    void aRowOfTotalsIsLeftOutAloud(String text) throws IOException {
        assertThat(plot(file("t.csv", text)).series())
                .singleElement()
                .extracting(Series::samples)
                .isEqualTo(List.of(Sample.exact(0, 0.1), Sample.exact(2.5, 0.001)));
        assertThat(notes).singleElement().asString().contains("t.csv:4: left out this row");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e999", "1e308", "-1e101"})
    void aHugeNumberInResultsIsRefusedByName(String number) throws IOException {
        Path results = file("results.json", """
                {"format_version": 1, "x_axis": "snr_db",
                 "curves": [{"points": [{"snr_db": 0, "ber": 0.1, "ber_low": 0.05, "ber_high": %s}]}]}
                """.formatted(number));

        assertThatThrownBy(() -> plot(results))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("results.json", "ber_high", "beyond 1e100");
    }

    @Test
    void aSweptKeyIsXEvenWhereItMovesEbN0() throws IOException {
        Figure figure = plot(file("t.csv", "curve,snr_db,ebn0_db,ber,tx\nSM,10,5.2,0.01,2\nSM,10,4,0.02,4\n"));

        assertThat(figure.series().get(0).samples()).containsExactly(Sample.exact(2, 0.01), Sample.exact(4, 0.02));
    }

    @Test
    void namesStayAsTypedInLongAndWideForm() throws IOException {
        Figure figure = plot(
                file("wide.csv", "tx_gain_db,Bob's,\"a, \"\"b\"\"\",16\n0,0.1,0.2,0.3\n1,0.01,,0.03\n"),
                file("long.csv", "curve,TX gain (dB),ber\nBob's,0,0.1\n'=ПРМ–1,0,0.1\n"));
        assertThat(figure.series())
                .extracting(Series::name)
                .containsExactly("Bob's (wide)", "a, \"b\"", "16", "Bob's (long)", "=ПРМ–1");
        assertThat(figure.x().title().text()).isEqualTo("tx_gain_db");
    }

    @Test
    void convertsToTheAxisThatAllHave() throws IOException {
        Figure figure =
                plot(file("a.csv", "snr_db,ebn0_db,ber\n3,0,0.1\n5,2,0.01\n"), file("b.csv", "Eb/No,ber\n0,0.1\n"));
        assertThat(figure.series().get(0).samples()).extracting(Sample::x).containsExactly(0.0, 2.0);
        assertThat(figure.x().title().text()).isEqualTo("Eb/N0 (dB)");
    }

    @Test
    void refusesAxesThatDoNotConvert() throws IOException {
        Path snr = file("a.csv", "snr_db,ber\n3,0.1\n");
        for (String other : List.of("ebn0_db,ber\n0,0.1\n", "ccdf,papr_db\n0.1,7\n")) {
            assertThatThrownBy(() -> plot(snr, file("b.csv", other)))
                    .hasMessageContainingAll("a.csv", "b.csv", "no conversion");
        }
    }

    @Test
    void saysThatZerosAreLeftOut() throws IOException {
        plot(file("a.csv", "0,0.1\n1,0\n"));
        assertThat(notes).singleElement().asString().contains("left out 1 of the 2 points");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "snr;ber/0;0,1/1;0.01|a.csv:2|same decimal mark",
                "x\ty/1,000\t2,500/2,000\t1,250|a.csv:2|--decimal",
                "snr,ber/0,0,1/1,0,01|a.csv:2|semicolons",
                "snr,ber/0,0.1/1,0.05/2,oops|a.csv:4|oops",
                "snr,ber/0,0.1/0,0.2|a.csv:3|--curve",
                "snr,ber/0,0.1/\"1,0.2|a.csv:3|quote",
                "x,a,b/(2),0.1,0.2/1,0.1,0.2/2,0.1,0.2|a.csv:2|not a number",
                "snr,ber/O,0.1/1,0.1/2,0.1|a.csv:2|not a number",
                "snr,ber|a.csv|no row"
            })
    void namesTheLineAndTheFix(String lines, String place, String fix) {
        assertThatThrownBy(() -> plot(file("a.csv", lines.replace('/', '\n'))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(place, fix);
    }

    @Test
    void takesChosenColumns() throws IOException {
        Choices choices =
                new Choices(Optional.of("1"), Optional.of("3"), List.of("2"), Optional.empty(), Choices.Look.DEFAULT);
        Figure figure = Overlay.of(List.of(file("a.csv", "4,-3,10\n8,-5,10\n")), choices, notes::add);
        assertThat(figure.series())
                .containsExactly(
                        new Series("4", List.of(Sample.exact(10, -3))), new Series("8", List.of(Sample.exact(10, -5))));
        assertThat(figure.y().scale().logarithmic()).isFalse();
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(dir.resolve(name), text);
    }

    private Figure plot(Path... files) {
        return Overlay.of(List.of(files), DEFAULTS, notes::add);
    }
}
