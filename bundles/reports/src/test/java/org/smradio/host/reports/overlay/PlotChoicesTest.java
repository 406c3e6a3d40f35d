package org.smradio.host.reports.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smradio.host.reports.figure.AxisLimits;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;
import org.smradio.host.reports.plot.SvgPlot;

/** The options of plot that limit the axes, and that choose and rename curves. */
class PlotChoicesTest {
    @TempDir
    private Path dir;

    private Figure plot(AxisLimits x, AxisLimits y, CurveChoice curves) throws IOException {
        Path table = Files.writeString(dir.resolve("a.csv"), """
                curve,snr_db,ber
                "SM, rx=2",0,0.1
                "SM, rx=2",10,1e-3
                "SM, rx=2",20,1e-7
                "SM, rx=4",0,0.01
                LPSM,0,0.2
                """);
        PlotOptions.Spacing auto = PlotOptions.Spacing.AUTO;
        PlotOptions.Appearance look = new PlotOptions.Appearance(
                Optional.empty(), Optional.empty(), Optional.empty(), auto, auto, x, y, curves);
        return Overlay.of(
                List.of(table),
                new PlotOptions(Optional.empty(), Optional.empty(), List.of(), Optional.empty(), look),
                note -> {});
    }

    private Figure plot(List<String> only, Map<String, String> renamed) throws IOException {
        return plot(AxisLimits.NONE, AxisLimits.NONE, new CurveChoice(only, renamed));
    }

    private static AxisLimits limits(double min, double max) {
        return new AxisLimits(Optional.of(min), Optional.of(max));
    }

    @Test
    void curvesAreChosenInTheGivenOrderAndRenamed() throws IOException {
        assertThat(plot(List.of("lpsm", "sm,*"), Map.of("*=4", "<four>")).series())
                .extracting(Series::name)
                .containsExactly("LPSM", "SM, rx=2", "<four>");
        assertThat(plot(List.of("LPSM"), Map.of()).y().scale().min()).isCloseTo(0.1, within(1e-12));
        assertThatThrownBy(() -> plot(List.of("SM"), Map.of()))
                .hasMessageContainingAll("no curve \"SM\"", "\"SM, rx=4\"");
        assertThatThrownBy(() -> plot(List.of(), Map.of("SM*", "one"))).hasMessageContaining("fits 2 curves");
    }

    @Test
    void aRadiosCurveBringsTheSimulationOnItsChannels() throws IOException {
        Files.writeString(dir.resolve("results.json"), """
                {"format_version": 1, "complete": true, "x_axis": "snr_db", "curves": [
                  {"name": "simulation", "points": [{"snr_db": 0, "ber": 0.3}]},
                  {"name": "radio", "points": [
                    {"snr_db": 0, "ber": 0.2, "simulated_ber": 0.1},
                    {"snr_db": 5, "ber": 0.02, "simulated_ber": 0.05},
                    {"snr_db": 9, "ber": 0.01, "simulated_ber": null}]}]}
                """);
        PlotOptions defaults = new PlotOptions(
                Optional.empty(), Optional.empty(), List.of(), Optional.empty(), PlotOptions.Appearance.DEFAULT);

        List<Series> series = Overlay.of(List.of(dir), defaults, note -> {}).series();

        assertThat(series).extracting(Series::name).containsExactly("simulation", "radio", "radio: simulated");
        assertThat(series.get(2).samples()).containsExactly(Sample.exact(0, 0.1), Sample.exact(5, 0.05));
        assertThat(series.get(2).theory().orElseThrow().owner()).isEqualTo(1);
    }

    @Test
    void theYAxisFitsWhatTheXAxisShows() throws IOException {
        Figure figure = plot(limits(-1, 12), AxisLimits.NONE, CurveChoice.ALL);

        assertThat(List.of(figure.x().scale().min(), figure.x().scale().max())).containsExactly(-1.0, 12.0);
        assertThat(figure.y().scale().min()).isCloseTo(1e-3, within(1e-12));
    }

    @Test
    void aLineIsCutWhereItLeavesTheFrame() throws IOException {
        CurveChoice one = new CurveChoice(List.of("SM, rx=2"), Map.of());

        String svg = SvgPlot.inline(plot(limits(0, 20), limits(1e-5, 1), one));

        // The line to 1e-7 at 20 dB passes 1e-5 at 15 dB. The frame runs from 60 to 466, and down to 332.
        assertThat(svg).contains("L364.5 332\"");
    }

    @Test
    void limitsThatLeaveNoRangeAreRefused() {
        assertThatThrownBy(() -> plot(limits(5, 5), AxisLimits.NONE, CurveChoice.ALL))
                .hasMessageContaining("leaves no range");
        assertThatThrownBy(() -> plot(AxisLimits.NONE, limits(0, 1), CurveChoice.ALL))
                .hasMessageContaining("--y-scale linear");
        assertThatThrownBy(() -> plot(limits(Double.NaN, 1), AxisLimits.NONE, CurveChoice.ALL))
                .hasMessageContaining("must be numbers");
    }
}
