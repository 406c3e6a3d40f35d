package org.smradio.host.reports.figure;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One line of text, with the little typesetting that axes need. */
public record Label(List<Run> runs) {
    /** The style of a run of text. */
    public enum Style {
        PLAIN,
        ITALIC,
        SUBSCRIPT,
        SUPERSCRIPT
    }

    /** A stretch of text in one style. */
    public record Run(String text, Style style) {}

    public static Label of(String text) {
        return new Label(List.of()).plain(text);
    }

    public Label plain(String text) {
        return then(text, Style.PLAIN);
    }

    public Label italic(String text) {
        return then(text, Style.ITALIC);
    }

    public Label sub(String text) {
        return then(text, Style.SUBSCRIPT);
    }

    public Label sup(String text) {
        return then(text, Style.SUPERSCRIPT);
    }

    /** Without the styles. */
    public String text() {
        return runs.stream().map(Run::text).collect(Collectors.joining());
    }

    private Label then(String text, Style style) {
        return text.isEmpty()
                ? this
                : new Label(Stream.concat(runs.stream(), Stream.of(new Run(text, style)))
                        .toList());
    }
}
