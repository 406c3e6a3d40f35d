package org.smradio.host.reports.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smradio.api.BadInputException;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;

class FrameLogPlotTest {
    private static final String HEADER =
            "time,frame,status,snr_db,cfo_hz,clock_ppm,level_dbfs,bits,bit_errors,air_seconds,frames,receiver\r\n";
    private static final String LOG = HEADER + """
            2026-03-02T14:15:03.000Z,0,ok,20.00,1.0,0.00,-9.00,100,0,0.000000,1,mmse\r
            2026-03-02T14:15:05.000Z,1,lost,,,,,,,1.000000,1,mmse\r
            2026-03-02T14:15:07.000Z,2,bad,5.00,2.0,0.00,-9.00,100,10,2.000000,1,"{type: ep, iterations: 3}"\r
            """;

    @TempDir
    private Path dir;

    private final List<String> notes = new ArrayList<>();

    private Figure plot(String text, String x, String y, String curve) throws IOException {
        Files.writeString(dir.resolve("frames.csv"), text);
        PlotOptions options = new PlotOptions(
                Optional.ofNullable(curve),
                Optional.ofNullable(x),
                Optional.ofNullable(y).stream().toList(),
                Optional.empty(),
                PlotOptions.Appearance.DEFAULT);
        return Overlay.of(List.of(dir), options, notes::add);
    }

    private static List<Sample> samples(Figure figure) {
        return figure.series().get(0).samples();
    }

    @Test
    void theSnrHasAGapWhereFramesWereLostAndACutLineIsLeftOut() throws IOException {
        Figure figure = plot(LOG + "2026-03-02T14:15:09.000Z,3,ok,2", null, null, null);
        assertThat(samples(figure))
                .containsExactly(Sample.exact(0, 20), Sample.exact(2, 5).withGapBefore());
        assertThat(String.join("\n", notes)).contains("frames.csv:5: left out", "1 frames ok, 1 bad, 1 lost");
    }

    @Test
    void otherColumnsAndRatesCanBeChosen() throws IOException {
        assertThat(samples(plot(LOG, "time", "cfo_hz", null)))
                .extracting(Sample::x)
                .containsExactly(0.0, 4.0);
        assertThat(samples(plot(LOG, null, "fer", null))).extracting(Sample::y).containsExactly(0.0, 1.0, 1.0);
        assertThat(samples(plot(LOG, "frame", "ber", null)))
                .containsExactly(Sample.atMost(0, 0.03), Sample.exact(2, 0.1).withGapBefore());
        assertThat(plot("\uFEFF" + LOG.replace("\r", "\n"), null, null, "receiver")
                        .series())
                .extracting(Series::name)
                .containsExactly("mmse", "{type: ep, iterations: 3}");
    }

    @Test
    void aSpreadsheetsCopyWithOtherSeparatorsAndDecimalCommasIsTheSameLog() throws IOException {
        List<Sample> clean = samples(plot(LOG, null, null, null));
        String semicolons = LOG.replace(',', ';').replaceAll("\\.(\\d+;)", ",$1");

        assertThat(samples(plot(semicolons, null, null, null))).isEqualTo(clean);
        assertThat(samples(plot("Room 12, door open\r\n\r\n" + LOG, null, null, null)))
                .isEqualTo(clean);
        assertThat(samples(plot(LOG.replace(',', '\t'), null, null, null))).isEqualTo(clean);
    }

    @Test
    void theLogOfAFileSaysWhyItHasNoBitErrorRate() {
        assertThatThrownBy(() -> plot(LOG.replaceAll(",100,\\d+,", ",,,"), null, "ber", null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a file or datagrams", "--y fer");
    }

    @Test
    void aWeekIsSummedIntoFewPointsThatKeepItsRatesAndItsDeepestFade() throws IOException {
        StringBuilder text = new StringBuilder(HEADER);
        for (int second = 0; second < 604_800; second += 100) {
            text.append(",0,ok,%d,0,0,0,,,%d,900,zf\n,0,lost,,,,,,,%2$d,100,zf\n"
                    .formatted(second == 300_000 ? 3 : 20, second));
        }
        Figure snr = plot(text.toString(), null, null, null);
        assertThat(snr.x().title().text()).isEqualTo("Air time (h)");
        assertThat(snr.series().get(1).samples())
                .hasSizeBetween(500, 1000)
                .filteredOn(sample -> sample.y() == 3)
                .singleElement()
                .satisfies(fade -> assertThat(fade.x()).isCloseTo(300_000 / 3600.0, within(0.3)));
        assertThat(samples(plot(text.toString(), null, "fer", null)))
                .hasSizeBetween(50, 100)
                .allSatisfy(sample -> assertThat(sample.y()).isCloseTo(0.1, within(1e-12)));
    }

    @ParameterizedTest
    @CsvSource({"20.00, high, 2: snr_db is", "lost, gone, 3: the status", "',1.000000,1,mmse', '', 3: this row has"})
    void aDamagedRowIsNamed(String good, String bad, String message) {
        assertThatThrownBy(() -> plot(LOG.replace(good, bad), null, null, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("frames.csv:" + message);
    }
}
