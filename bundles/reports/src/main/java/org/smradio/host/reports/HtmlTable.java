package org.smradio.host.reports;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Builds a table column by column, with one row for each item. Headings and cells are HTML already. */
public final class HtmlTable<R> {
    private final String style;
    private final List<R> items;
    private final StringBuilder heads = new StringBuilder();
    private final List<Function<R, String>> cells = new ArrayList<>();

    /** The style names classes of report.css. */
    public HtmlTable(String style, Collection<R> items) {
        this.style = style;
        this.items = List.copyOf(items);
    }

    public HtmlTable<R> column(String head, Function<R, String> cell) {
        heads.append("<th scope=\"col\">" + head + "</th>");
        cells.add(cell);
        return this;
    }

    public void addTo(HtmlPage page) {
        page.append("<div class=\"table " + style + "\"><table>\n<thead><tr>" + heads + "</tr></thead>\n<tbody>\n");
        for (R item : items) {
            page.add(
                    "tr",
                    cells.stream()
                            .map(cell -> "<td>" + cell.apply(item) + "</td>")
                            .collect(Collectors.joining()));
        }
        page.append("</tbody></table></div>\n");
    }
}
