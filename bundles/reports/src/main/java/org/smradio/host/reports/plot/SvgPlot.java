package org.smradio.host.reports.plot;

import java.awt.image.BufferedImage;
import java.io.IOException;
import org.smradio.host.reports.figure.Figure;
import org.smradio.host.reports.markup.Markup;

/** A figure as SVG. Both methods throw an IOException that says what to install where this machine cannot draw. */
public final class SvgPlot {
    /** Pixels on a screen for each unit of the page. */
    private static final double ZOOM = 1.5;

    private SvgPlot() {}

    /** A whole file, with the title above the frame. */
    public static String document(Figure figure) throws IOException {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + element(figure, true);
    }

    /** An element for a page that shows the title itself. It has no ids, so a page may hold many. */
    public static String inline(Figure figure) throws IOException {
        return element(figure, false);
    }

    private static String element(Figure figure, boolean withTitle) throws IOException {
        TextMetrics metrics = checkedMetrics();
        PageLayout page = new PageLayout(figure, withTitle, metrics);
        SvgCanvas canvas = new SvgCanvas();
        page.draw(canvas);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + PageLayout.WIDTH + " " + page.height()
                + "\" width=\"" + Math.round(ZOOM * PageLayout.WIDTH) + "\" height=\""
                + Math.round(ZOOM * page.height())
                + "\" role=\"img\">\n<title>" + Markup.escape(figure.title()) + "</title>\n" + canvas.content()
                + "</svg>\n";
    }

    /** Java reports missing fonts and libraries as assorted errors, at first use. So use them here, alone. */
    static TextMetrics checkedMetrics() throws IOException {
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB)
                    .createGraphics()
                    .dispose();
            TextMetrics metrics = new TextMetrics();
            if (metrics.width("0", 1) > 0) {
                return metrics;
            }
            throw new IllegalStateException("The default font has no digits");
        } catch (Error | RuntimeException cause) {
            if (cause instanceof OutOfMemoryError memory) {
                throw memory;
            }
            throw new IOException("""
                    Cannot draw the plot: Java finds no fonts on this machine, or lacks its graphics libraries.
                    Install them, then run the same command again; finished points are kept.
                      Debian, Ubuntu: apt install fontconfig libfreetype6 libharfbuzz0b fonts-liberation
                      Fedora, RHEL:   dnf install fontconfig freetype harfbuzz liberation-sans-fonts
                      Alpine:         apk add fontconfig freetype harfbuzz font-liberation
                    If that does not help, install a full Java runtime in place of a headless or trimmed one.""", cause);
        }
    }
}
