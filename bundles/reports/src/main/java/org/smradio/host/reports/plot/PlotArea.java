package org.smradio.host.reports.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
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
        return figure.shows(sample) && y(sample.low()) - y(sample.high()) > SeriesStyle.MARKER_RADIUS;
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
        List<Sample> samples = figure.series().get(index).samples();
        for (int i = 1; i < samples.size(); i++) {
            segment(samples.get(i - 1), samples.get(i)).ifPresent(part -> {
                if (line.getCurrentPoint() == null || line.getCurrentPoint().distance(part.getP1()) > 1e-6) {
                    line.moveTo(part.getX1(), part.getY1());
                }
                line.lineTo(part.getX2(), part.getY2());
            });
        }
        if (line.getCurrentPoint() != null) {
            SeriesStyle.of(figure, index).drawLine(graphics, line);
        }
    }

    /** The part of the line between two samples that lies in the frame (Liang and Barsky's clipping). */
    private Optional<Line2D> segment(Sample from, Sample to) {
        if (from.upperBound() || to.upperBound() || to.gapBefore()) {
            return Optional.empty();
        }
        double[] start = {
            figure.x().scale().position(from.x()), figure.y().scale().position(from.y())
        };
        double[] step = {
            figure.x().scale().position(to.x()) - start[0], figure.y().scale().position(to.y()) - start[1]
        };
        double enters = 0;
        double leaves = 1;
        for (int axis = 0; axis < 2; axis++) {
            // A line along the frame is inside. Dividing by a step of 0 gives infinities that compare as they should.
            double atMin = (-1e-9 - start[axis]) / step[axis];
            double atMax = (1 + 1e-9 - start[axis]) / step[axis];
            enters = Math.max(enters, Math.min(atMin, atMax));
            leaves = Math.min(leaves, Math.max(atMin, atMax));
        }
        DoubleFunction<Point2D> at = share -> new Point2D.Double(
                area.getMinX() + area.getWidth() * (start[0] + share * step[0]),
                area.getMaxY() - area.getHeight() * (start[1] + share * step[1]));
        return enters <= leaves ? Optional.of(new Line2D.Double(at.apply(enters), at.apply(leaves))) : Optional.empty();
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
        List<Sample> samples = series.samples().stream().filter(figure::shows).toList();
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
            if ((figure.shows(sample) && box.intersectsLine(x, y(sample.high()), x, bottom))
                    || segment(before, sample).filter(box::intersectsLine).isPresent()) {
                return true;
            }
        }
        return false;
    }
}
