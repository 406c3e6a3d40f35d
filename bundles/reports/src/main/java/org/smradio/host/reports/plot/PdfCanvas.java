package org.smradio.host.reports.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.smradio.host.reports.figure.Label;

/**
 * Draws vectors, and text in an embedded font that has Latin, Greek and Cyrillic letters. A line in another script is
 * drawn as outlines and marked with its characters, so that it can still be searched and copied.
 */
final class PdfCanvas implements Canvas {
    /** Makes the page 3.5 inches wide, a column of a paper. */
    private static final float POINTS_PER_UNIT = 3.5f * 72 / PageLayout.WIDTH;

    private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    private final PdfBoxGraphics2D graphics;
    private final PDType0Font font;
    private final Typesetter typesetter;
    private final List<Typesetter.Piece> pieces = new ArrayList<>();

    private PdfCanvas(PDDocument document, PageLayout page, Typesetter typesetter) throws IOException {
        this.typesetter = typesetter;
        try (InputStream in = PDDocument.class.getResourceAsStream(FONT)) {
            font = PDType0Font.load(document, in);
        }
        graphics = new PdfBoxGraphics2D(document, PageLayout.WIDTH, page.height());
    }

    static byte[] document(PageLayout page, String title, Typesetter typesetter) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PdfCanvas canvas = new PdfCanvas(document, page, typesetter);
            page.draw(canvas);
            canvas.graphics.dispose();
            PDPage sheet =
                    new PDPage(new PDRectangle(POINTS_PER_UNIT * PageLayout.WIDTH, POINTS_PER_UNIT * page.height()));
            document.addPage(sheet);
            try (PDPageContentStream out = new PDPageContentStream(document, sheet)) {
                out.transform(Matrix.getScaleInstance(POINTS_PER_UNIT, POINTS_PER_UNIT));
                out.drawForm(canvas.graphics.getXFormObject());
                for (Typesetter.Piece piece : canvas.pieces) {
                    canvas.show(piece, page.height(), out);
                }
            }
            document.getDocumentInformation().setTitle(title);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            // pdfTeX warns of what is newer than PDF 1.5, and the packed form is marked 1.6.
            document.save(bytes, CompressParameters.NO_COMPRESSION);
            return bytes.toByteArray();
        }
    }

    @Override
    public Graphics2D graphics() {
        return graphics;
    }

    @Override
    public void write(Label label, double size, double x, double baseline, Anchor anchor) {
        for (Typesetter.Piece piece : Typesetter.set(
                label, size, x, baseline, anchor, text -> widthInFont(text).orElseGet(() -> typesetter.width(text)))) {
            pieces.add(piece);
            if (widthInFont(piece.text()).isEmpty()) {
                graphics.setPaint(Color.BLACK);
                graphics.fill(typesetter.outline(piece));
            }
        }
    }

    private void show(Typesetter.Piece piece, int pageHeight, PDPageContentStream out) throws IOException {
        // On a PDF page, and in its fonts, y points up.
        AffineTransform place = new AffineTransform(1, 0, 0, -1, 0, pageHeight);
        place.concatenate(piece.place());
        place.scale(1, -1);
        boolean inFont = widthInFont(piece.text()).isPresent();
        String shown = inFont ? piece.text() : "?".repeat(piece.text().length());
        if (!inFont) {
            beginActualText(piece.text(), out);
            place.scale(
                    Math.max(0.01, typesetter.width(piece.text()))
                            / widthInFont(shown).orElseThrow(),
                    1);
        }
        out.beginText();
        out.setRenderingMode(inFont ? RenderingMode.FILL : RenderingMode.NEITHER);
        out.setFont(font, 1);
        out.setTextMatrix(new Matrix(place));
        out.showText(shown);
        out.endText();
        if (!inFont) {
            out.endMarkedContent();
        }
    }

    @SuppressWarnings("deprecation") // The other way puts the text among the resources, where few readers look.
    private static void beginActualText(String text, PDPageContentStream out) throws IOException {
        String hex = HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_16));
        out.appendRawCommands("/Span <</ActualText <" + hex + ">>> BDC\n");
    }

    /** In ems; empty if the font lacks a character, or the text runs from right to left. */
    private OptionalDouble widthInFont(String text) {
        if (Bidi.requiresBidi(text.toCharArray(), 0, text.length())) {
            return OptionalDouble.empty();
        }
        try {
            return OptionalDouble.of(font.getStringWidth(text) / 1000.0);
        } catch (IllegalArgumentException lacksACharacter) {
            return OptionalDouble.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
