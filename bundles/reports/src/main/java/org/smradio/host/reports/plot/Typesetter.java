package org.smradio.host.reports.plot;

import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.host.reports.figure.Label;

/** Typesets labels in this machine's fonts, for PDF and PNG. */
final class Typesetter {
    static final double SCRIPT_SIZE = 0.72;

    private static final double SLANT = 0.21;
    private static final int EM = 100;

    /**
     * A stretch of text.
     *
     * @param place takes its origin on the baseline, and an em of 1, to the page
     */
    record Piece(String text, AffineTransform place) {}

    private final FontRenderContext context = new FontRenderContext(null, true, true);
    private final Set<Integer> missing = new LinkedHashSet<>();

    /** Java's own sans serif falls back on every installed font. */
    private final List<Font> fonts = Stream.of("Liberation Sans", "Arial", Font.SANS_SERIF)
            .map(family -> new Font(family, Font.PLAIN, EM))
            .toList();

    /** @param width of a text, in ems */
    static List<Piece> set(
            Label label, double size, double x, double baseline, Canvas.Anchor anchor, ToDoubleFunction<String> width) {
        double total = label.runs().stream()
                .mapToDouble(run -> scale(run) * width.applyAsDouble(text(run)))
                .sum();
        double pen = anchor == Canvas.Anchor.START ? 0 : anchor == Canvas.Anchor.END ? -total : -total / 2;
        List<Piece> pieces = new ArrayList<>();
        for (Label.Run run : label.runs()) {
            AffineTransform place = AffineTransform.getTranslateInstance(x, baseline);
            place.quadrantRotate(anchor == Canvas.Anchor.MIDDLE_UPWARD ? -1 : 0);
            place.scale(size, size);
            place.translate(pen, drop(run.style()));
            place.scale(scale(run), scale(run));
            place.shear(run.style() == Label.Style.ITALIC ? -SLANT : 0, 0);
            pieces.add(new Piece(text(run), place));
            pen += scale(run) * width.applyAsDouble(text(run));
        }
        return pieces;
    }

    /** How far below the baseline, in ems. */
    static double drop(Label.Style style) {
        return switch (style) {
            case PLAIN, ITALIC -> 0;
            case SUBSCRIPT -> 0.22;
            case SUPERSCRIPT -> -0.42;
        };
    }

    /** In ems. */
    double width(String text) {
        return layout(text).getAdvance() / EM;
    }

    /** With letters joined and ordered as their script wants. */
    Shape outline(Piece piece) {
        AffineTransform place = new AffineTransform(piece.place());
        place.scale(1.0 / EM, 1.0 / EM);
        return layout(piece.text()).getOutline(place);
    }

    /** The characters so far that no font had. */
    String missing() {
        return missing.stream().map(Character::toString).collect(Collectors.joining());
    }

    private TextLayout layout(String text) {
        Font font = fonts.stream()
                .filter(candidate -> candidate.canDisplayUpTo(text) < 0)
                .findFirst()
                .orElse(fonts.get(fonts.size() - 1));
        text.codePoints().filter(character -> !font.canDisplay(character)).forEach(missing::add);
        return new TextLayout(text, font, context);
    }

    private static String text(Label.Run run) {
        return run.text().replaceAll("[\\p{Cc}\\p{Cs}]", " ");
    }

    private static double scale(Label.Run run) {
        return drop(run.style()) == 0 ? 1 : SCRIPT_SIZE;
    }
}
