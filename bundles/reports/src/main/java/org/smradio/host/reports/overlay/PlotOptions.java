package org.smradio.host.reports.overlay;

import java.util.List;
import java.util.Optional;
import org.smradio.host.reports.figure.AxisLimits;

/**
 * What the user chose for a figure.
 *
 * @param curve with {@code x} and {@code y}, columns by name, or by number from 1
 * @param y empty for the default
 */
public record PlotOptions(
        Optional<String> curve, Optional<String> x, List<String> y, Optional<Decimal> decimal, Appearance appearance) {
    PlotOptions withY(String column) {
        return new PlotOptions(curve, x, List.of(column), decimal, appearance);
    }

    /** The decimal mark in a table. The other mark then groups thousands. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** How an axis is divided. */
    public enum Spacing {
        AUTO,
        LINEAR,
        LOG
    }

    /** Titles, axes and curves. An axis that the user labels accepts any quantity. */
    public record Appearance(
            Optional<String> title,
            Optional<String> xLabel,
            Optional<String> yLabel,
            Spacing xScale,
            Spacing yScale,
            AxisLimits xLimits,
            AxisLimits yLimits,
            CurveChoice curves) {
        public static final Appearance DEFAULT = new Appearance(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Spacing.AUTO,
                Spacing.AUTO,
                AxisLimits.NONE,
                AxisLimits.NONE,
                CurveChoice.ALL);
    }
}
