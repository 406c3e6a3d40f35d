package org.smradio.host.reports.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;

/** Names the curves, and explains the bars and the arrows where there are any. */
final class Legend {
    private static final double TEXT_SIZE = 13;
    private static final double LINE_HEIGHT = 16;
    private static final double PADDING = 6;
    private static final double KEY_WIDTH = 38;
    private static final double TEXT_INDENT = KEY_WIDTH + 6;
    private static final double COLUMN_GAP = 12;

    /** Draws the symbol of an entry, centred on a point. */
    private interface Key {
        void draw(Graphics2D graphics, double x, double y);
    }

    private record Entry(Key key, List<String> lines, double width) {}

    private final List<List<Entry>> columns = new ArrayList<>();

    private Legend(List<Entry> entries, int columnCount) {
        int rows = (entries.size() + columnCount - 1) / columnCount;
        for (int first = 0; first < entries.size(); first += rows) {
            columns.add(entries.subList(first, Math.min(entries.size(), first + rows)));
        }
    }

    /** The layouts that fit a width, in one column and then in more. None if the legend has no entries. */
    static List<Legend> layouts(PlotArea frame, TextMetrics metrics, double width) {
        List<Entry> entries = entries(frame, metrics, width - 2 * PADDING - TEXT_INDENT);
        List<Legend> layouts = new ArrayList<>();
        for (int count = 1; count <= Math.min(entries.size(), width / TEXT_INDENT); count++) {
            Legend legend = new Legend(entries, count);
            if (count == 1 || legend.width() <= width) {
                layouts.add(legend);
            }
        }
        return layouts;
    }

    double width() {
        return columns.stream().mapToDouble(Legend::width).sum() + (columns.size() - 1) * COLUMN_GAP + 2 * PADDING;
    }

    double height() {
        int lines = columns.stream()
                .mapToInt(column ->
                        column.stream().mapToInt(entry -> entry.lines().size()).sum())
                .max()
                .orElse(0);
        return lines * LINE_HEIGHT + 2 * PADDING - 2;
    }

    void draw(Canvas canvas, Rectangle2D box) {
        Graphics2D graphics = canvas.graphics();
        graphics.setPaint(Color.WHITE);
        graphics.fill(box);
        graphics.setPaint(Color.DARK_GRAY);
        graphics.setStroke(new BasicStroke(0.6f));
        graphics.draw(box);
        double left = box.getX() + PADDING;
        for (List<Entry> column : columns) {
            double middle = box.getY() + PADDING - 1 + LINE_HEIGHT / 2;
            for (Entry entry : column) {
                entry.key().draw(graphics, left + KEY_WIDTH / 2, middle);
                for (String line : entry.lines()) {
                    double baseline = middle + 0.35 * TEXT_SIZE;
                    canvas.write(Label.of(line), TEXT_SIZE, left + TEXT_INDENT, baseline, Canvas.Anchor.START);
                    middle += LINE_HEIGHT;
                }
            }
            left += width(column) + COLUMN_GAP;
        }
    }

    private static double width(List<Entry> column) {
        return TEXT_INDENT + column.stream().mapToDouble(Entry::width).max().orElse(0);
    }

    private static List<Entry> entries(PlotArea frame, TextMetrics metrics, double textWidth) {
        List<Entry> entries = new ArrayList<>();
        List<Sample> samples = new ArrayList<>();
        for (int index = 0; index < frame.figure().series().size(); index++) {
            Series series = frame.figure().series().get(index);
            if (!series.samples().isEmpty()) {
                entries.add(entry(curveKey(SeriesStyle.of(frame.figure(), index)), series.name(), metrics, textWidth));
                samples.addAll(series.samples());
            }
        }
        if (samples.stream().anyMatch(frame::showsInterval)) {
            Key bar = (graphics, x, y) -> SeriesStyle.drawBar(graphics, Color.DARK_GRAY, x, y - 5, y + 5);
            entries.add(entry(bar, "95 % interval", metrics, textWidth));
        }
        if (samples.stream().anyMatch(Sample::upperBound)) {
            // Scaled down to fit one line.
            Key arrow = (graphics, x, y) -> SeriesStyle.of(0)
                    .drawUpperBound(graphics, Color.DARK_GRAY, new AffineTransform(0.7, 0, 0, 0.7, x, y - 4));
            entries.add(entry(arrow, "No errors: upper bound", metrics, textWidth));
        }
        return entries;
    }

    private static Entry entry(Key key, String text, TextMetrics metrics, double textWidth) {
        List<String> lines = metrics.wrap(text, TEXT_SIZE, textWidth);
        double width = lines.stream()
                .mapToDouble(line -> metrics.width(line, TEXT_SIZE))
                .max()
                .orElse(0);
        return new Entry(key, lines, width);
    }

    private static Key curveKey(SeriesStyle style) {
        return (graphics, x, y) -> {
            style.drawLine(graphics, new Line2D.Double(x - KEY_WIDTH / 2, y, x + KEY_WIDTH / 2, y));
            graphics.fill(AffineTransform.getTranslateInstance(x, y).createTransformedShape(style.marker()));
        };
    }
}
