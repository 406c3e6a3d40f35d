package org.smradio.host.reports.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.figure.Sample;
import org.smradio.host.reports.figure.Series;

/** Where a figure's data lies on the page. */
record PlotArea(Figure figure, Rectangle2D area) {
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
