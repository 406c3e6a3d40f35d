package org.smradio.host.reports.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.smradio.host.reports.figure.Label;

/** Draws pixels: 1,920 across, which is about 550 to the inch in a column of a paper. */
record PngCanvas(Graphics2D graphics, Typesetter typesetter) implements Canvas {
    private static final int ZOOM = 4;

    static byte[] image(PageLayout page, Typesetter typesetter) throws IOException {
        BufferedImage image =
                new BufferedImage(ZOOM * PageLayout.WIDTH, ZOOM * page.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(ZOOM, ZOOM);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        page.draw(new PngCanvas(graphics, typesetter));
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        }
        return bytes.toByteArray();
    }

    @Override
    public void write(Label label, double size, double x, double baseline, Anchor anchor) {
        graphics.setPaint(Color.BLACK);
        Typesetter.set(label, size, x, baseline, anchor, typesetter::width)
                .forEach(piece -> graphics.fill(typesetter.outline(piece)));
    }
}
