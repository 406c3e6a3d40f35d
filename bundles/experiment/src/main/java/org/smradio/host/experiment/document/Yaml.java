package org.smradio.host.experiment.document;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.smradio.api.BadInputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Parses YAML 1.2, and so JSON. It tolerates the invisible characters that editors and web pages add. */
public final class Yaml {
    private static final Pattern TAB_INDENT = Pattern.compile(" *+\t[ \t]*+[^#]");
    private static final Pattern SLASH_COMMENT = Pattern.compile("\\s*+/[/*]");
    private static final Pattern JSON_START = Pattern.compile("\\s*+[{\\[]");
    private static final Pattern NO_SPACE_AFTER_KEY = Pattern.compile("[ -]*+\\w++(:\\S| *+=)");

    private Yaml() {}

    /**
     * The one document in the text; an empty scalar if there is none.
     *
     * @param placeOfLine names a line, counted from 1
     */
    public static Node parse(String raw, IntFunction<String> placeOfLine) {
        String text = raw.replaceAll("\r\n?", "\n")
                .replaceAll("[\\uFEFF\\u200B\\u2060]", "")
                .replaceAll("\\p{Zs}", " ")
                // Text copied from a manual or a chat may bring its code fence along.
                .replaceAll("(?m)^```\\w* *$", "");
        List<String> lines = text.lines().toList();
        checkCharacters(lines, JSON_START.matcher(text).lookingAt(), placeOfLine);
        // One buffer for all of the text: the scanner copies its window each time that it refills it.
        LoadSettings settings =
                LoadSettings.builder().setBufferSize(text.length() + 1).build();
        try {
            StreamReader reader = new StreamReader(settings, text.replace('\t', ' '));
            return new TreeBuilder(new ParserImpl(settings, reader), placeOfLine).document();
        } catch (MarkedYamlEngineException e) {
            throw explain(e, lines, placeOfLine);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw invalid(String.valueOf(e.getMessage()), "Write plain YAML 1.2.")
                    .at(placeOfLine.apply(1));
        }
    }

    private static void checkCharacters(List<String> lines, boolean json, IntFunction<String> placeOfLine) {
        for (int i = 0; i < lines.size(); i++) {
            OptionalInt control = lines.get(i)
                    .codePoints()
                    .filter(letter -> !StreamReader.isPrintable(letter))
                    .findFirst();
            if (control.isPresent()) {
                throw new BadInputException(
                                "this is not plain text: it holds the character U+%04X.".formatted(control.getAsInt()),
                                "Name a YAML file that was saved as plain text, or delete that character.")
                        .at(placeOfLine.apply(i + 1));
            }
        }
        for (int i = 0; i < lines.size() && !json; i++) {
            if (TAB_INDENT.matcher(lines.get(i)).lookingAt()) {
                throw new BadInputException(
                                "this line is indented with a tab, which YAML forbids.", "Indent with spaces.")
                        .at(placeOfLine.apply(i + 1));
            }
        }
    }

    /** The parser finds an unclosed bracket or quote late, so those errors point to where it was opened. */
    private static BadInputException explain(
            MarkedYamlEngineException e, List<String> lines, IntFunction<String> placeOfLine) {
        String problem = String.valueOf(e.getProblem());
        String context = String.valueOf(e.getContext());
        Optional<Mark> mark = e.getProblemMark();
        String fix = "Check the indentation. Put quotes around text that holds a colon or starts with a symbol.";
        if (problem.contains("escape") || problem.contains("hexadecimal")) {
            fix = "Put a path with backslashes in single quotes, or use forward slashes.";
        } else if (context.contains("quoted scalar")) {
            mark = e.getContextMark();
            fix = "Close the quote that opens here.";
        } else if (context.contains("flow")) {
            mark = e.getContextMark().or(e::getProblemMark);
            fix = "Close the bracket that opens here, and put a comma between its entries.";
        } else if (context.contains("simple key")) {
            mark = e.getContextMark();
            fix = "Write key: value, with a colon and a space.";
        }
        int line = Math.min(mark.map(Mark::getLine).orElse(0), lines.size() - 1);
        // "tx:2" is a plain scalar to YAML, which fails only at the key in the next line.
        if (problem.contains("mapping values")
                && line > 0
                && NO_SPACE_AFTER_KEY.matcher(lines.get(line - 1)).lookingAt()) {
            line--;
            problem = "this line has no key";
            fix = "Write key: value, with a colon and a space.";
        }
        for (int i = 0; i <= line; i++) {
            if (SLASH_COMMENT.matcher(lines.get(i)).lookingAt()) {
                return invalid(
                                "this line looks like a comment from another language",
                                "Start a comment with #, also in JSON.")
                        .at(placeOfLine.apply(i + 1));
            }
        }
        return invalid(problem, fix).at(placeOfLine.apply(line + 1));
    }

    private static BadInputException invalid(String problem, String fix) {
        return new BadInputException("this is not valid YAML: " + Words.printable(problem, 120) + ".", fix);
    }
}
