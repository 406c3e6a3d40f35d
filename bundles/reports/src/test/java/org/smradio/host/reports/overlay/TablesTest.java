package org.smradio.host.reports.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smradio.api.BadInputException;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;

class TablesTest {
    private static final PlotOptions DEFAULTS = new PlotOptions(
            Optional.empty(), Optional.empty(), List.of(), Optional.empty(), PlotOptions.Appearance.DEFAULT);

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
        Figure figure = plot(file("mine.csv", text));
        assertThat(figure.series()).hasSize(1);
        assertThat(figure.series().get(0).samples()).containsExactly(Sample.exact(0, 0.1), Sample.exact(2.5, 0.001));
        assertThat(figure.y().scale().logarithmic()).isTrue();
        assertThat(notes.get(0)).contains("mine.csv: x is ", "; y is ");
    }

    @Test
    void aThroughputOfZeroIsAPointOnALinearAxis() throws IOException {
        Path table = Files.writeString(
                dir.resolve("a.csv"), "snr_db,throughput,throughput_low,throughput_high\n0,0,0,0.01\n5,0.4,0.3,0.5\n");

        Figure figure = Overlay.of(List.of(table), DEFAULTS.withY("throughput"), notes::add);

        assertThat(figure.y().scale().logarithmic()).isFalse();
        assertThat(figure.series().get(0).samples()).startsWith(Sample.estimate(0, 0, 0, 0.01));
        // The table does not say whether these are bits per use or Mbit/s.
        assertThat(figure.y().title()).isEqualTo(Label.of("throughput"));
    }

    @Test
    void eachDigitisedCurveHasItsOwnX() throws IOException {
        Figure figure = plot(file("wpd.csv", """
                ZF,,MMSE,
                X,Y,X,Y
                0.1,0.2,1.1,0.1
                5.1,0.05,6.1,0.02
                10.1,0.01,11.1,0.003
                15.1,0.003,16.1,0.0004
                """));

        assertThat(curves(figure))
                .isEqualTo(
                        "ZF: 0.1 0.2, 5.1 0.05, 10.1 0.01, 15.1 0.003 / MMSE: 1.1 0.1, 6.1 0.02, 11.1 0.003, 16.1 0.0004");
    }

    @Test
    void aTraceOfAff3ctIsOneCurve() throws IOException {
        Path trace = file("trace.txt", """
                [metadata]
                command=aff3ct -C "POLAR" -m 1 -M 4 --mdm-const 1,2,3
                title=Polar (2048,1723), SC

                [trace]
                # * Simulation ------------------
                #    ** Seed  = 0
                #  Signal Noise Ratio  ||   Bit Error Rate (BER) and Frame Error Rate (FER)    ||  Throughput
                # ------|-------||------|------|------|----------|----------||-------|---------
                #  Es/N0 | Eb/N0 ||  FRA |   BE |   FE |      BER |      FER || SPEED |    TIME
                #   (dB) |  (dB) ||      |      |      |          |          || (Mb/s)| (hhmmss)
                # ------|-------||------|------|------|----------|----------||-------|---------
                   -2.00 |  1.00 ||  100 | 4000 |  100 | 4.00e-02 | 1.00e+00 || 5.000 | 00h00'00
                   -1.00 |  2.00 ||  125 | 1250 |  100 | 1.00e-02 | 8.00e-01 || 5.100 | 00h00'00
                    0.00 |  3.00 ||  400 |  800 |  100 | 2.00e-03 | 2.50e-01 || 5.200 | 00h00'01
                    1.00 |  4.00 || 2000 |  400 |  100 | 2.00e-04 | 5.00e-02 || 5.300 | 00h00'04 x
                # End of the simulation.
                """);
        PlotOptions frames = new PlotOptions(
                Optional.empty(),
                Optional.of("ebn0_db"),
                List.of("bler"),
                Optional.empty(),
                PlotOptions.Appearance.DEFAULT);

        assertThat(curves(plot(trace))).isEqualTo("trace: -2 0.04, -1 0.01, 0 0.002, 1 0.0002");
        assertThat(notes).singleElement().asString().contains("x is \"Es/N0 (dB)\"; y is \"BER\". Not drawn: \"Eb/N0");
        assertThat(curves(Overlay.of(List.of(trace), frames, notes::add)))
                .isEqualTo("trace: 1 1, 2 0.8, 3 0.25, 4 0.05");
    }

    @Test
    void aRowWithoutXIsNoHeader() throws IOException {
        Figure figure = plot(file("t.csv", "snr_db,SM,LPSM\n,0.125,0.25\n2,0.01,0.02\n4,0.001,0.002\n"));

        assertThat(curves(figure)).isEqualTo("SM: 2 0.01, 4 0.001 / LPSM: 2 0.02, 4 0.002");
        assertThat(notes).last().asString().endsWith("t.csv:2: left out a point that has no x.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '@',
            quoteCharacter = '`',
            value = {
                // Units.
                "snr_db,BER (%)~0,10~2,1~4,0.1 @ t: 0 0.1, 2 0.01, 4 0.001",
                "SNR;BER~dB;%~0;10~2;0,1 @ t: 0 0.1, 2 0.001",
                "snr,BER in %~0,10%~2,1% @ t: 0 0.1, 2 0.01",
                "snr,SM [%],LPSM [%]~0,10,20 @ SM: 0 0.1 / LPSM: 0 0.2",
                "Eb/N0 (linear),log10(BER)~1,-1~100,-3 @ t: 0 0.1, 20 0.001",
                "Frequency (kHz),PSD (dB)~-500,-30~250,0 @ t: -0.5 -30, 0.25 0",
                "backoff,EVM (%)~3,12~6,4% @ EVM (%): 3 12, 6 4",
                // Counts, times and remarks.
                "snr,ZF,MMSE,frames,time (s)~0,0.2,0.1,100,0.5~2,0.1,0.01,900,0.9 @ ZF: 0 0.2, 2 0.1 / MMSE: 0 0.1, 2 0.01",
                "0,0.2,100~2,0.1,900 @ t: 0 0.2, 2 0.1",
                "snr,time domain,100 frames~0,0.2,0.1 @ time domain: 0 0.2 / 100 frames: 0 0.1",
                "snr,BPSK,QPSK~0,0.5,0.9~9,1,1.9 @ BPSK: 0 0.5, 9 1 / QPSK: 0 0.9, 9 1.9",
                "snr,BER_ZF,FER_ZF,BER (ML),errors~0,0.2,1,0.1,50 @ BER_ZF: 0 0.2 / BER (ML): 0 0.1",
                "EbNo [dB] | BER | status~---~0 | 0.1 | done~1 | 0.01 | done~2 | 0.001 | max iter @ t: 0 0.1, 1 0.01, 2 0.001",
                "started,snr,ber,host~2025-01-02,0,0.1,a~2025-01-03,2,0.01,b @ t: 0 0.1, 2 0.01",
                "ber,gain~0.1,3~0.01,6 @ t: 3 0.1, 6 0.01",
                // WebPlotDigitizer, with one curve and with curves of unequal length.
                "0,5; 0,1~2,5; 0,01 @ t: 0.5 0.1, 2.5 0.01",
                "4,,8,~X,Y,X,Y~0,0.2,1,0.1~,,3,0.01 @ 4: 0 0.2 / 8: 1 0.1, 3 0.01",
                "ZF,~X,Y~0,0.2~1,0.1 @ ZF: 0 0.2, 1 0.1",
                // Spreadsheets, pandas and MATLAB.
                ",ZF,,ML,~snr,BER,FER,BER,FER~0,0.2,1,0.1,0.9 @ ZF: 0 0.2 / ML: 0 0.1",
                "SNR,ZF,SNR,ML~0,0.2,1,0.1 @ ZF: 0 0.2 / ML: 1 0.1",
                "snr,2,4~0,0.2,0.1~5,0.02,0.01 @ 2: 0 0.2, 5 0.02 / 4: 0 0.1, 5 0.01",
                ",ZF,ML~0,0.2,0.1~5,0.02,0.01 @ ZF: 0 0.2, 5 0.02 / ML: 0 0.1, 5 0.01",
                ",gain,ber~3,10,0.2~7,20,0.1 @ t: 10 0.2, 20 0.1",
                "snr,variable,value~0,ZF,0.2~2,ZF,0.1~1,ML,0.01 @ ZF: 0 0.2, 2 0.1 / ML: 1 0.01",
                "  EbNo    BER~  ____   ____~~  0   1.0e-01~  2   1.0e-02 @ t: 0 0.1, 2 0.01"
            })
    void headingsAndLayoutsGiveTheCurvesThatTheyMean(String text, String expected) throws IOException {
        assertThat(curves(plot(file("t.csv", text.replace('~', '\n'))))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Eb/N0",
                "Eb/No [dB]",
                "EbN0dB",
                "EbNoVec",
                "Eb_N0_dB_",
                "ebno_dbs",
                "$E_b/N_0$ in dB",
                "Eb/N₀",
                "$\\frac{E_\\mathrm{b}}{N_0}$",
                "SNR per bit (dB)",
                "SNR (Eb/N0)",
                "Eb over N0"
            })
    void ebN0IsKnownInItsUsualSpellings(String heading) throws IOException {
        Figure figure = plot(file("t.csv", "frames,BER," + heading + "\n100,0.1,3\n200,0.01,6\n"));

        assertThat(curves(figure)).isEqualTo("t: 3 0.1, 6 0.01");
        assertThat(figure.x().title().text()).isEqualTo("Eb/N0 (dB)");
    }

    @Test
    void anotherEncodingIsRefused() throws IOException {
        Path table = Files.writeString(dir.resolve("t.csv"), "snr,Größe\n0,1\n", StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> plot(table)).hasMessageContainingAll("t.csv", "Save it as UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr,ber\n0,0.1\n2.5,0.001\nTotal,0.101\n",
                "curve,snr,ber\na,0,0.1\na,2.5,0.001\nTotal,,0.101\n",
                "curve,snr,ber\na,0,0.1\na,2.5,0.001\nMeasured on Monday\n",
                "curve,snr,ber\nmean,0,0.1\nmean,2.5,0.001\nSum:,2.5,0.101\n"
            })
    void aRowOfTotalsOrRemarksIsRefused(String text) {
        assertThatThrownBy(() -> plot(file("t.csv", text))).hasMessageContaining("t.csv:4: ");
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
        assertThat(notes).last().asString().contains("left out 1 of the 2 points");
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
                "snr,BER (x1e-3)/0,100|a.csv:1|plain values",
                "snr,BER (dB)/0,-10|a.csv:1|plain values",
                "SNR (linear),ber/0,0.5|a.csv:2|no value in dB",
                ",ZF,ML/0,0.2,0.1/1,0.1,0.01|a.csv:1|--x 1 or --x 2",
                "Y,X,Y,X/0.1,0,0.2,1|a.csv:1|to the left of its y",
                "snr,ber/0,0.1/snr,ber/1,0.01/2,0.001|a.csv:3|not a number",
                "snr,ber|a.csv|no row"
            })
    void namesTheLineAndTheFix(String lines, String place, String fix) {
        assertThatThrownBy(() -> plot(file("a.csv", lines.replace('/', '\n'))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(place, fix);
    }

    @Test
    void takesChosenColumns() throws IOException {
        PlotOptions choices = new PlotOptions(
                Optional.of("1"), Optional.of("3"), List.of("2"), Optional.empty(), PlotOptions.Appearance.DEFAULT);
        Figure figure = Overlay.of(List.of(file("a.csv", "4,-3,10\n8,-5,10\n")), choices, notes::add);
        assertThat(figure.series())
                .containsExactly(
                        new Series("4", List.of(Sample.exact(10, -3))), new Series("8", List.of(Sample.exact(10, -5))));
        assertThat(figure.y().scale().logarithmic()).isFalse();
    }

    /** As "name: x y, x y / name: x y", to ten digits. */
    private static String curves(Figure figure) {
        DecimalFormat format = new DecimalFormat("0.##########", DecimalFormatSymbols.getInstance(Locale.ROOT));
        return figure.series().stream()
                .map(series -> series.samples().stream()
                        .map(sample -> format.format(sample.x()) + " " + format.format(sample.y()))
                        .collect(Collectors.joining(", ", series.name() + ": ", "")))
                .collect(Collectors.joining(" / "));
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(dir.resolve(name), text);
    }

    private Figure plot(Path... files) {
        return Overlay.of(List.of(files), DEFAULTS, notes::add);
    }
}
