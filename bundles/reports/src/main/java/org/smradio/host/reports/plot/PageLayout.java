package org.smradio.host.reports.plot;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Label;
import org.smradio.host.reports.figure.Scale;
import org.smradio.host.reports.plot.Canvas.Anchor;

/** Lays a figure out, for any canvas. The frame keeps its height; the page grows for the title and a legend below. */
final class PageLayout {
    static final int WIDTH = 480;

    private static final int FRAME_LEFT = 60;
    private static final int FRAME_WIDTH = 406;
    private static final int FRAME_HEIGHT = 320;
    private static final int X_AXIS_HEIGHT = 48;
    private static final int MARGIN = 6;
    private static final int LEGEND_INSET = 8;
    private static final int TITLE_SIZE = 15;
    private static final int TICK_SIZE = 14;
    private static final int FOOTNOTE_SIZE = 12;
    private static final int LINE_HEIGHT = 19;

    private record PlacedLegend(Legend legend, Rectangle2D box) {
        PlacedLegend(Legend legend, double left, double top) {
            this(legend, new Rectangle2D.Double(left, top, legend.width(), legend.height()));
        }
    }

    private final Figure figure;
    private final List<String> titleLines;
    private final PlotArea frame;
    private final Optional<PlacedLegend> legend;

    PageLayout(Figure figure, boolean withTitle, TextMetrics metrics) {
        this.figure = figure;
        titleLines = withTitle && !figure.title().isBlank()
                ? metrics.wrap(figure.title(), TITLE_SIZE, FRAME_WIDTH - 2 * MARGIN)
                : List.of();
        int top = 2 * MARGIN + titleLines.size() * LINE_HEIGHT;
        // The last tick's label may reach past the frame by half of its width.
        double overhang = figure.x().scale().ticks().stream()
                .mapToDouble(tick -> metrics.width(tick.label().text(), TICK_SIZE) / 2)
                .max()
                .orElse(0);
        double width = Math.min(FRAME_WIDTH, Math.floor(WIDTH - FRAME_LEFT - overhang));
        frame = new PlotArea(figure, new Rectangle2D.Double(FRAME_LEFT, top, width, FRAME_HEIGHT));
        List<Legend> layouts = Legend.layouts(frame, metrics, FRAME_LEFT + FRAME_WIDTH - MARGIN);
        legend = inEmptyCorner(layouts, frame).or(() -> below(layouts, frame.area()));
    }

    PlotArea frame() {
        return frame;
    }

    int height() {
        double bottom = Math.max(
                frame.area().getMaxY() + X_AXIS_HEIGHT,
                legend.map(placed -> placed.box().getMaxY() + MARGIN).orElse(0.0));
        return (int) Math.ceil(bottom) + (figure.footnote().isEmpty() ? 0 : LINE_HEIGHT);
    }

    void draw(Canvas canvas) {
        Rectangle2D area = frame.area();
        canvas.graphics().setPaint(Color.WHITE);
        canvas.graphics().fillRect(0, 0, WIDTH, height());
        frame.draw(canvas.graphics());
        for (int i = 0; i < titleLines.size(); i++) {
            Label line = Label.of(titleLines.get(i));
            canvas.write(line, TITLE_SIZE, area.getCenterX(), (i + 1) * LINE_HEIGHT + 2, Anchor.MIDDLE);
        }
        writeAxes(canvas);
        if (legend.isPresent()) {
            legend.get().legend().draw(canvas, legend.get().box());
        } else {
            canvas.write(Label.of("No points"), TITLE_SIZE, area.getCenterX(), area.getCenterY() - 8, Anchor.MIDDLE);
        }
        if (!figure.footnote().isEmpty()) {
            Label footnote = Label.of("").italic(figure.footnote());
            canvas.write(footnote, FOOTNOTE_SIZE, area.getCenterX(), height() - MARGIN - 1, Anchor.MIDDLE);
        }
    }

    private void writeAxes(Canvas canvas) {
        Rectangle2D area = frame.area();
        for (Scale.Tick tick : figure.x().scale().ticks()) {
            canvas.write(tick.label(), TICK_SIZE, frame.x(tick.value()), area.getMaxY() + 18, Anchor.MIDDLE);
        }
        for (Scale.Tick tick : figure.y().scale().ticks()) {
            canvas.write(tick.label(), TICK_SIZE, area.getMinX() - 5, frame.y(tick.value()) + 5, Anchor.END);
        }
        canvas.write(figure.x().title(), TITLE_SIZE, area.getCenterX(), area.getMaxY() + 38, Anchor.MIDDLE);
        canvas.write(figure.y().title(), TITLE_SIZE, 17, area.getCenterY(), Anchor.MIDDLE_UPWARD);
    }

    /** Falling curves leave the lower left and the upper right empty, so those come first. */
    private static Optional<PlacedLegend> inEmptyCorner(List<Legend> layouts, PlotArea frame) {
        Rectangle2D area = frame.area();
        for (Legend legend : layouts) {
            double left = area.getMinX() + LEGEND_INSET;
            double top = area.getMinY() + LEGEND_INSET;
            double right = area.getMaxX() - LEGEND_INSET - legend.width();
            double bottom = area.getMaxY() - LEGEND_INSET - legend.height();
            if (right < left || bottom < top) {
                continue;
            }
            for (double[] corner : new double[][] {{left, bottom}, {right, top}, {right, bottom}, {left, top}}) {
                PlacedLegend placed = new PlacedLegend(legend, corner[0], corner[1]);
                if (!frame.hasDataIn(placed.box())) {
                    return Optional.of(placed);
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<PlacedLegend> below(List<Legend> layouts, Rectangle2D area) {
        return layouts.stream().min(Comparator.comparingDouble(Legend::height)).map(legend -> {
            double left = Math.min(area.getCenterX() - legend.width() / 2, area.getMaxX() - legend.width());
            return new PlacedLegend(legend, left, area.getMaxY() + X_AXIS_HEIGHT + 2);
        });
    }
}
