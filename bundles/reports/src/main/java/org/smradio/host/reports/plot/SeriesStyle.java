package org.smradio.host.reports.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.smradio.host.experiment.Bound;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Series;

/**
 * The look of a curve. The numbers of colours, dashes and markers are coprime, so the first 66 curves differ in grey
 * and the first 462 in colour.
 *
 * @param marker centred on the origin
 */
record SeriesStyle(Color colour, Stroke line, Shape marker) {
    static final double MARKER_RADIUS = 5.5;
    static final double ARROW_LENGTH = 19;
    private static final double CAP = 3.5;
    private static final Stroke THIN = new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);

    /** Okabe and Ito's colours for colour-blind readers, darkest first, without the yellow, which is faint on white. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0x000000, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private static final float[][] DASHES = {
        null, {7, 3}, {8, 2.5f, 1.5f, 2.5f}, {1.5f, 2.2f}, {13, 3}, {6, 2, 1.5f, 2, 1.5f, 2}
    };

    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Double(-3.6, -3.6, 7.2, 7.2),
            polygon(4, 45, 4.6),
            polygon(3, 0, 5.2),
            polygon(4, 0, 4.9),
            polygon(3, 180, 5.2),
            polygon(10, 0, 5.5, 2.4),
            cross(45),
            polygon(3, 270, 5.2),
            cross(0),
            polygon(3, 90, 5.2),
            polygon(12, 0, 5.2, 2.8));

    static SeriesStyle of(int index) {
        return of(index, DASHES[index % DASHES.length]);
    }

    private static SeriesStyle of(int index, float[] dashes) {
        return new SeriesStyle(
                new Color(COLOURS[index % COLOURS.length]),
                new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dashes, 0),
                MARKERS.get(index % MARKERS.size()));
    }

    /** A theory line is thin, has the colour of its curve, and has no marker. Beside dashed companions, all curves are solid. */
    static SeriesStyle of(Figure figure, int index) {
        boolean companions = figure.series().stream()
                .flatMap(series -> series.theory().stream())
                .anyMatch(Series.Theory::companion);
        return figure.series()
                .get(index)
                .theory()
                .map(theory -> new SeriesStyle(
                        of(theory.owner()).colour(),
                        new BasicStroke(
                                0.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, dashes(theory.bound()), 0),
                        new Path2D.Double()))
                .orElseGet(() -> companions ? of(index, DASHES[0]) : of(index));
    }

    private static float[] dashes(Bound bound) {
        return switch (bound) {
            case EXACT -> null;
            case UNION -> new float[] {4, 2};
            case MATCHED_FILTER -> new float[] {1, 1.6f};
        };
    }

    void drawLine(Graphics2D graphics, Shape path) {
        stroke(graphics, colour, line, path);
    }

    /** The bar of an interval, with its caps. */
    static void drawBar(Graphics2D graphics, Color paint, double x, double top, double bottom) {
        Path2D bar = new Path2D.Double(new Line2D.Double(x, top, x, bottom));
        bar.append(new Line2D.Double(x - CAP, top, x + CAP, top), false);
        bar.append(new Line2D.Double(x - CAP, bottom, x + CAP, bottom), false);
        stroke(graphics, paint, THIN, bar);
    }

    /** The open marker, with an arrow that points down from it. */
    void drawUpperBound(Graphics2D graphics, Color paint, AffineTransform place) {
        Path2D shape = new Path2D.Double(marker);
        double edge = 0;
        while (marker.contains(0, edge)) {
            edge += 0.25;
        }
        shape.moveTo(0, edge);
        shape.lineTo(0, ARROW_LENGTH);
        shape.moveTo(-3, ARROW_LENGTH - 5);
        shape.lineTo(0, ARROW_LENGTH);
        shape.lineTo(3, ARROW_LENGTH - 5);
        stroke(graphics, paint, THIN, place.createTransformedShape(shape));
    }

    private static void stroke(Graphics2D graphics, Color paint, Stroke pen, Shape shape) {
        graphics.setPaint(paint);
        graphics.setStroke(pen);
        graphics.draw(shape);
    }

    /** Corners clockwise from {@code degrees} past the top, taking the radii in turn. */
    private static Shape polygon(int corners, double degrees, double... radii) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < corners; i++) {
            addCorner(path, degrees + 360.0 * i / corners, radii[i % radii.length]);
        }
        path.closePath();
        return path;
    }

    private static Shape cross(double degrees) {
        Path2D path = new Path2D.Double();
        for (int arm = 0; arm < 4; arm++) {
            addCorner(path, degrees + 90 * arm - 16, 5);
            addCorner(path, degrees + 90 * arm + 16, 5);
            addCorner(path, degrees + 90 * arm + 45, 1.95);
        }
        path.closePath();
        return path;
    }

    private static void addCorner(Path2D path, double degrees, double radius) {
        double x = radius * Math.sin(Math.toRadians(degrees));
        double y = -radius * Math.cos(Math.toRadians(degrees));
        if (path.getCurrentPoint() == null) {
            path.moveTo(x, y);
        } else {
            path.lineTo(x, y);
        }
    }
}
