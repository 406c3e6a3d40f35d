package org.smradio.host.reports.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.figure.Series;

/** The frame of a figure, and what lies inside it: grid, ticks and curves. */
record PlotArea(Figure figure, Rectangle2D area) {
    private static final int MAX_MARKERS_ON_ESTIMATES = 32;
    private static final int MAX_MARKERS_ON_EXACT_CURVES = 8;

    double x(double value) {
        return area.getMinX() + area.getWidth() * figure.x().scale().fraction(value);
    }

    double y(double value) {
        return area.getMaxY() - area.getHeight() * figure.y().scale().fraction(value);
    }

    /** A shorter bar would only blur the outline of its marker. */
    boolean showsInterval(Sample sample) {
        return y(sample.low()) - y(sample.high()) > SeriesStyle.MARKER_RADIUS;
    }

    void draw(Graphics2D graphics) {
        Scale x = figure.x().scale();
        Scale y = figure.y().scale();
        List<Double> xTicks = x.ticks().stream().map(Scale.Tick::value).toList();
        List<Double> yTicks = y.ticks().stream().map(Scale.Tick::value).toList();
        graphics.setStroke(new BasicStroke(0.6f));
        graphics.setPaint(new Color(0xE4E4E4));
        drawRules(graphics, x.minorTicks(), y.minorTicks(), Double.POSITIVE_INFINITY);
        graphics.setPaint(new Color(0xC4C4C4));
        drawRules(graphics, xTicks, yTicks, Double.POSITIVE_INFINITY);
        graphics.setStroke(new BasicStroke(0.8f));
        graphics.setPaint(Color.BLACK);
        drawRules(graphics, x.minorTicks(), y.minorTicks(), 2);
        drawRules(graphics, xTicks, yTicks, 4.5);
        // All lines and bars come first, so that none crosses a marker.
        IntStream.range(0, figure.series().size()).forEach(index -> drawLine(graphics, index));
        IntStream.range(0, figure.series().size()).forEach(index -> drawBars(graphics, index));
        IntStream.range(0, figure.series().size()).forEach(index -> drawPoints(graphics, index));
        graphics.setStroke(new BasicStroke(0.9f));
        graphics.setPaint(Color.BLACK);
        graphics.draw(area);
    }

    /** Lines from the bottom and the left edge, of this length at most. */
    private void drawRules(Graphics2D graphics, List<Double> xs, List<Double> ys, double length) {
        double top = Math.max(area.getMinY(), area.getMaxY() - length);
        double right = Math.min(area.getMaxX(), area.getMinX() + length);
        xs.forEach(value -> graphics.draw(new Line2D.Double(x(value), area.getMaxY(), x(value), top)));
        ys.forEach(value -> graphics.draw(new Line2D.Double(area.getMinX(), y(value), right, y(value))));
    }

    /** As one path, so that the dashes run on across short segments. An upper bound or a gap breaks the line. */
    private void drawLine(Graphics2D graphics, int index) {
        Path2D line = new Path2D.Double();
        boolean joined = false;
        for (Sample sample : figure.series().get(index).samples()) {
            if (joined && !sample.upperBound() && !sample.gapBefore()) {
                line.lineTo(x(sample.x()), y(sample.y()));
            } else {
                line.moveTo(x(sample.x()), y(sample.y()));
            }
            joined = !sample.upperBound();
        }
        if (line.getCurrentPoint() != null) {
            SeriesStyle.of(figure, index).drawLine(graphics, line);
        }
    }

    private void drawBars(Graphics2D graphics, int index) {
        Color colour = SeriesStyle.of(index).colour();
        for (Sample sample : figure.series().get(index).samples()) {
            if (showsInterval(sample)) {
                SeriesStyle.drawBar(graphics, colour, x(sample.x()), y(sample.high()), y(sample.low()));
            }
        }
    }

    /** A dense curve gets a marker on every few samples, staggered so that curves which coincide both show. */
    private void drawPoints(Graphics2D graphics, int index) {
        Series series = figure.series().get(index);
        List<Sample> samples = series.samples();
        SeriesStyle style = SeriesStyle.of(index);
        int most =
                samples.stream().anyMatch(Sample::hasInterval) ? MAX_MARKERS_ON_ESTIMATES : MAX_MARKERS_ON_EXACT_CURVES;
        int stride = (samples.size() + most - 1) / most;
        for (int i = 0; i < samples.size() && series.theory().isEmpty(); i++) {
            Sample sample = samples.get(i);
            AffineTransform place = AffineTransform.getTranslateInstance(x(sample.x()), y(sample.y()));
            if (sample.upperBound()) {
                style.drawUpperBound(graphics, style.colour(), place);
            } else if (i % stride == index % stride
                    || (i > 0 && samples.get(i - 1).upperBound())) {
                graphics.setPaint(style.colour());
                graphics.fill(place.createTransformedShape(style.marker()));
            }
        }
    }

    /** Whether a box would touch any line, marker, interval or arrow. */
    boolean hasDataIn(Rectangle2D box) {
        double room = SeriesStyle.MARKER_RADIUS + 1;
        Rectangle2D wider = new Rectangle2D.Double(
                box.getX() - room, box.getY() - room, box.getWidth() + 2 * room, box.getHeight() + 2 * room);
        return figure.series().stream().anyMatch(series -> crosses(series, wider));
    }

    private boolean crosses(Series series, Rectangle2D box) {
        List<Sample> samples = series.samples();
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            Sample before = samples.get(Math.max(0, i - 1));
            double x = x(sample.x());
            double bottom = y(sample.low()) + (sample.upperBound() ? SeriesStyle.ARROW_LENGTH : 0);
            boolean joined = !sample.upperBound() && !before.upperBound();
            if (box.intersectsLine(x, y(sample.high()), x, bottom)
                    || (joined
                            && box.intersectsLine(new Line2D.Double(x(before.x()), y(before.y()), x, y(sample.y()))))) {
                return true;
            }
        }
        return false;
    }
}
