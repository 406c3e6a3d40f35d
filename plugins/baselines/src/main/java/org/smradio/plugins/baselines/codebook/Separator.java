package org.smradio.plugins.baselines.codebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** What stands between the cells of a line. */
enum Separator {
    // In the order of precedence: beside a semicolon or a tab, a comma belongs to a number.
    SEMICOLON(';'),
    BAR('|'),
    TAB('\t'),
    COMMA(','),
    SPACE(' ');

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"|'[^']*+'");
    private static final Pattern PADDING = Pattern.compile("^\\s++|(?<![\\s;])[\\s;]++$|(?<=,)\\s++");
    private static final Pattern SPACED_SIGN = Pattern.compile("(?<! ) *+([+-]) ++");

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** The one for a file with these lines of numbers. */
    static Separator of(List<String> lines) {
        return lines.stream()
                .map(Separator::ofLine)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static Separator ofLine(String line) {
        String bare = PADDING.matcher(QUOTED.matcher(line).replaceAll("0")).replaceAll("");
        return Arrays.stream(values())
                .filter(separator -> bare.indexOf(separator.mark) >= 0)
                .findFirst()
                .orElse(SPACE);
    }

    /** The cells without their quotes and padding, and without the empty ones at the end. */
    List<String> split(String line) {
        String text =
                (this == SPACE ? SPACED_SIGN.matcher(line.replace('\t', ' ')).replaceAll("$1") : line).stripTrailing();
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        char closing = 0;
        int end = text.length() - (text.endsWith(";") ? 1 : 0);
        for (char c : (text.substring(0, end) + mark).toCharArray()) {
            if (c == mark && closing == 0) {
                if (this != SPACE || !cell.isEmpty()) {
                    cells.add(cell.toString().strip());
                }
                cell.setLength(0);
                continue;
            }
            boolean quote = closing == 0 ? c == '"' || c == '\'' : c == closing && c != ')';
            if (closing == 0) {
                closing = quote ? c : c == '(' && this == SPACE ? ')' : 0;
            } else if (c == closing) {
                closing = 0;
            }
            if (!quote) {
                cell.append(c);
            }
        }
        if (closing != 0) {
            // Shown with its opening mark, it is no number, and so gets reported.
            cells.add((closing == ')' ? "" : String.valueOf(closing)) + cell.substring(0, cell.length() - 1));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }
}
