package org.smradio.host.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.smradio.host.reports.markup.Markup.escape;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A page in the reports' style that needs no other file. Content is HTML already; only the title is text. */
public final class HtmlPage {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            """;

    private final StringBuilder html = new StringBuilder(HEAD);

    public HtmlPage(String title) throws IOException {
        try (InputStream in = HtmlPage.class.getResourceAsStream("report.css")) {
            html.append("<title>" + escape(title) + "</title>\n<style>\n" + new String(in.readAllBytes(), UTF_8)
                    + "</style>\n");
        }
        html.append("</head>\n<body>\n<h1>" + escape(title) + "</h1>\n");
    }

    /** Text, set as code. */
    public static String code(String text) {
        return "<code>" + escape(text) + "</code>";
    }

    /** A line of short texts, which ends with the version of smradio. */
    public void addFacts(List<String> facts) throws IOException {
        addParagraph("soft", escape(String.join(" · ", facts) + " · smradio " + Provenance.smradioVersion()));
    }

    public void addWarnings(List<String> texts) {
        texts.forEach(text -> addParagraph("warning", "<b>Warning:</b> " + escape(text)));
    }

    /** The style names classes of report.css. */
    public void addParagraph(String style, String content) {
        append("<p class=\"" + style + "\">" + content + "</p>\n");
    }

    public void add(String tag, String content) {
        append("<" + tag + ">" + content + "</" + tag + ">\n");
    }

    public void append(String content) {
        html.append(content);
    }

    public String html() {
        return html + "</body>\n</html>\n";
    }
}
