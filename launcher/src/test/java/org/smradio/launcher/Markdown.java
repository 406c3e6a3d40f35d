package org.smradio.launcher;

import java.util.List;
import java.util.stream.Collectors;

/** Builds a generated page of the manual. */
final class Markdown {
    private final StringBuilder text = new StringBuilder();

    /** Plain text as Markdown that shows just that text, on one line. */
    static String escape(String plain) {
        return plain.strip().replaceAll("\\s+", " ").replaceAll("[\\\\`*\\[<]|(?<!\\w)_", "\\\\$0");
    }

    static String code(String literal) {
        return "`" + literal + "`";
    }

    /** Adds a heading, a paragraph or another block, unless it is empty. */
    Markdown add(String block) {
        if (!block.isBlank()) {
            text.append(text.isEmpty() ? "" : "\n").append(block.strip()).append('\n');
        }
        return this;
    }

    /** Adds nothing if there are no rows. */
    Markdown table(List<String> heads, List<List<String>> rows) {
        return rows.isEmpty()
                ? this
                : add(row(heads) + "|---".repeat(heads.size()) + "|\n"
                        + rows.stream().map(Markdown::row).collect(Collectors.joining()));
    }

    private static String row(List<String> cells) {
        return cells.stream().map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
