package org.smradio.host.reports;

import java.util.List;

/** Builds a table from cells that are HTML already. */
public final class HtmlTable {
    private final StringBuilder html = new StringBuilder();

    /** The style names classes of report.css. */
    public HtmlTable(String style, List<String> heads) {
        html.append("<div class=\"table ").append(style).append("\"><table>\n<thead><tr>");
        heads.forEach(head -> html.append("<th scope=\"col\">").append(head).append("</th>"));
        html.append("</tr></thead>\n<tbody>\n");
    }

    public void addRow(List<String> cells) {
        html.append("<tr><td>").append(String.join("</td><td>", cells)).append("</td></tr>\n");
    }

    public String html() {
        return html + "</tbody></table></div>\n";
    }
}
