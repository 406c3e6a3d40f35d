package org.smradio.host.reports.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;

/** Draws what is inside the frame: grid, ticks and curves. JFreeChart gets every value as a fraction of its axis. */
final class DataChart {
    private static final int MAX_MARKERS_ON_ESTIMATES = 32;
    private static final int MAX_MARKERS_ON_EXACT_CURVES = 8;

    /** Picks the samples of one layer from a series. */
    private interface Selection {
        List<Sample> of(List<Sample> samples, int series);
    }

    private final PlotArea frame;
    private final Scale x;
    private final Scale y;
    private final XYPlot plot;
    private int layers;

    private DataChart(PlotArea frame) {
        this.frame = frame;
        x = frame.figure().x().scale();
        y = frame.figure().y().scale();
        plot = new XYPlot(null, new FractionAxis(x), new FractionAxis(y), null);
    }

    static void draw(PlotArea frame, Graphics2D graphics) {
        DataChart chart = new DataChart(frame);
        chart.fillFrameExactly();
        chart.styleGrid();
        chart.addLines();
        chart.addIntervals();
        chart.addMarkers();
        chart.addUpperBounds();
        chart.plot.draw(graphics, (Rectangle2D) frame.area().clone(), null, null, null);
    }

    private void fillFrameExactly() {
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setFixedDomainAxisSpace(new AxisSpace());
        plot.setFixedRangeAxisSpace(new AxisSpace());
        plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    }

    private void styleGrid() {
        Color major = new Color(0xC4C4C4);
        Color minor = new Color(0xE4E4E4);
        BasicStroke hairline = new BasicStroke(0.6f);
        plot.setBackgroundPaint(null);
        plot.setOutlinePaint(Color.BLACK);
        plot.setOutlineStroke(new BasicStroke(0.9f));
        plot.setDomainGridlinePaint(major);
        plot.setDomainGridlineStroke(hairline);
        plot.setRangeGridlinePaint(major);
        plot.setRangeGridlineStroke(hairline);
        plot.setDomainMinorGridlinesVisible(true);
        plot.setDomainMinorGridlinePaint(minor);
        plot.setDomainMinorGridlineStroke(hairline);
        plot.setRangeMinorGridlinesVisible(true);
        plot.setRangeMinorGridlinePaint(minor);
        plot.setRangeMinorGridlineStroke(hairline);
    }

    private void addLines() {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
        // As one path, so that the dashes run on across short segments.
        renderer.setDrawSeriesLineAsPath(true);
        // NaN breaks the line.
        addLayer(
                renderer,
                (samples, series) -> samples.stream()
                        .map(sample -> sample.upperBound() ? Sample.exact(sample.x(), Double.NaN) : sample)
                        .toList());
    }

    private void addIntervals() {
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDefaultShapesVisible(false);
        renderer.setDrawXError(false);
        renderer.setErrorStroke(SeriesStyle.THIN);
        renderer.setCapLength(SeriesStyle.CAP_WIDTH);
        addLayer(
                renderer,
                (samples, series) ->
                        samples.stream().filter(frame::showsInterval).toList());
    }

    private void addMarkers() {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        renderer.setDrawOutlines(false);
        addLayer(
                renderer,
                (samples, series) ->
                        frame.figure().series().get(series).theory().isPresent() ? List.of() : marked(samples, series));
    }

    private void addUpperBounds() {
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
        renderer.setDefaultShapesFilled(false);
        addLayer(
                renderer,
                (samples, series) -> samples.stream().filter(Sample::upperBound).toList());
        for (int series = 0; series < frame.figure().series().size(); series++) {
            renderer.setSeriesShape(series, SeriesStyle.of(series).upperBound());
            renderer.setSeriesOutlineStroke(series, SeriesStyle.THIN);
        }
    }

    /** A dense curve gets a marker on every few samples, staggered so that curves which coincide both show. */
    private static List<Sample> marked(List<Sample> samples, int series) {
        int most =
                samples.stream().anyMatch(Sample::hasInterval) ? MAX_MARKERS_ON_ESTIMATES : MAX_MARKERS_ON_EXACT_CURVES;
        int stride = (samples.size() + most - 1) / most;
        List<Sample> marked = new ArrayList<>();
        for (int i = 0; i < samples.size(); i++) {
            boolean afterGap = i > 0 && samples.get(i - 1).upperBound();
            if (!samples.get(i).upperBound() && (afterGap || i % stride == series % stride)) {
                marked.add(samples.get(i));
            }
        }
        return marked;
    }

    private void addLayer(XYLineAndShapeRenderer renderer, Selection selection) {
        YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
        for (int index = 0; index < frame.figure().series().size(); index++) {
            YIntervalSeries series = new YIntervalSeries(index, false, true);
            for (Sample sample : selection.of(frame.figure().series().get(index).samples(), index)) {
                series.add(
                        x.fraction(sample.x()),
                        y.fraction(sample.y()),
                        y.fraction(sample.low()),
                        y.fraction(sample.high()));
            }
            dataset.addSeries(series);
            SeriesStyle style = SeriesStyle.of(frame.figure(), index);
            renderer.setSeriesPaint(index, style.colour());
            renderer.setSeriesStroke(index, style.line());
            renderer.setSeriesShape(index, style.marker());
        }
        plot.setDataset(layers, dataset);
        plot.setRenderer(layers, renderer);
        layers++;
    }

    /** Runs from 0 to 1, with a scale's ticks. It has no text: JFreeChart would set powers of ten as outlines. */
    @SuppressWarnings("serial") // Never serialised.
    private static final class FractionAxis extends NumberAxis {
        private final transient Scale scale;

        FractionAxis(Scale scale) {
            this.scale = scale;
            setRange(0, 1);
            setAxisLineVisible(false);
            setTickLabelsVisible(false);
            setTickMarkPaint(Color.BLACK);
            setTickMarkStroke(new BasicStroke(0.8f));
            setTickMarkInsideLength(4.5f);
            setTickMarkOutsideLength(0);
            setMinorTickMarksVisible(true);
            setMinorTickMarkInsideLength(2);
            setMinorTickMarkOutsideLength(0);
        }

        @Override
        public List<NumberTick> refreshTicks(
                Graphics2D graphics, AxisState state, Rectangle2D dataArea, RectangleEdge edge) {
            List<NumberTick> ticks = new ArrayList<>();
            scale.minorTicks().forEach(value -> ticks.add(tick(TickType.MINOR, value)));
            scale.ticks().forEach(tick -> ticks.add(tick(TickType.MAJOR, tick.value())));
            return ticks;
        }

        /** XYPlot keeps each axis's ticks in a map, where two equal axes would share one grid. */
        @Override
        public boolean equals(Object other) {
            return other instanceof FractionAxis axis && scale.equals(axis.scale);
        }

        @Override
        public int hashCode() {
            return scale.hashCode();
        }

        private NumberTick tick(TickType type, double value) {
            return new NumberTick(type, scale.fraction(value), "", TextAnchor.CENTER, TextAnchor.CENTER, 0);
        }
    }
}
