package org.smradio.host.reports.plot;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Measures and wraps text. It errs on the wide side, since the viewer's font may differ from this machine's. */
final class TextMetrics {
    private static final int EM = 100;
    private static final double SLACK = 1.03;
    private static final int MAX_CHARACTERS = 240;

    private final FontRenderContext context = new FontRenderContext(null, true, true);

    /** The first three have the same widths. */
    private final Font font = Stream.of("Liberation Sans", "Arial", "Helvetica")
            .map(family -> new Font(family, Font.PLAIN, EM))
            .filter(candidate -> candidate.getFamily().equals(candidate.getName()))
            .findFirst()
            .orElseGet(() -> new Font(Font.SANS_SERIF, Font.PLAIN, EM));

    double width(String text, double size) {
        return text.codePoints().mapToDouble(this::advance).sum() * size * SLACK / EM;
    }

    /** At least one line. Breaks at spaces where it can. A very long text loses its middle: names differ at the end. */
    List<String> wrap(String text, double size, double width) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (int character :
                shortened(text.replaceAll("\\s+", " ").strip()).codePoints().toArray()) {
            String next = Character.toString(character);
            if (character != ' ' && !line.isEmpty() && width(line + next, size) > width) {
                int space = line.lastIndexOf(' ');
                lines.add(space < 0 ? line : line.substring(0, space));
                line = space < 0 ? "" : line.substring(space + 1);
            }
            line += next;
        }
        lines.add(line);
        return lines;
    }

    private static String shortened(String text) {
        if (text.codePointCount(0, text.length()) <= MAX_CHARACTERS) {
            return text;
        }
        return text.substring(0, text.offsetByCodePoints(0, MAX_CHARACTERS / 2)) + "…"
                + text.substring(text.offsetByCodePoints(text.length(), -MAX_CHARACTERS / 2));
    }

    private double advance(int character) {
        // What this font lacks is mostly ideographs and emoji, which are a little over one em at the widest.
        return font.canDisplay(character) && !Character.isISOControl(character)
                ? font.getStringBounds(Character.toString(character), context).getWidth()
                : 1.1 * EM;
    }
}
