package org.smradio.host.experiment.help;

import java.util.ArrayList;
import java.util.List;

/** Lays out text for a terminal. */
final class TextLayout {
    static final int WIDTH = 100;

    private TextLayout() {}

    /** {@code head}, then the text from column {@code indent} on, wrapped. A long head gets a line to itself. */
    static List<String> hanging(String head, int indent, String text, int width) {
        List<String> lines = new ArrayList<>();
        boolean fits = head.length() <= indent;
        if (!fits) {
            lines.add(head.stripTrailing());
        }
        String start = pad(fits ? head : "", indent);
        int room = width - indent;
        String rest = text.strip().replaceAll("\\s+", " ");
        while (rest.length() > room) {
            int space = rest.lastIndexOf(' ', room);
            int end = space > 0 ? space : room;
            lines.add(start + rest.substring(0, end));
            rest = rest.substring(end).strip();
            start = pad("", indent);
        }
        lines.add((start + rest).stripTrailing());
        return lines;
    }

    static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }
}
