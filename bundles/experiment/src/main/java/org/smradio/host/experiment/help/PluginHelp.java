package org.smradio.host.experiment.help;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.binding.Expected;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.experiment.keys.PluginIndex;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Origin;

/** The text of {@code smradio plugins}. Lines have at most 100 columns, and each ends in a line feed. */
public final class PluginHelp {
    private static final int WIDTH = 100;
    private static final int MAX_NAME_WIDTH = 24;
    private static final int MAX_BUNDLE_WIDTH = 24;

    private record Item(Kind<?> kind, Description description, Origin origin) {
        /** Without what all built-in bundles' names start with. */
        String bundle() {
            return Words.printable(origin.name().replaceFirst("^org\\.smradio\\.(plugins?\\.)?", ""), MAX_BUNDLE_WIDTH);
        }
    }

    private PluginHelp() {}

    /** Every plugin by kind, with its summary and its bundle. */
    public static String list(Catalog catalog) {
        return table(items(catalog));
    }

    /**
     * Every plugin with this name, and its parameters. The name of a kind gives the list of that kind.
     *
     * @throws BadInputException if there is none
     */
    public static String describe(Catalog catalog, String name) {
        List<Item> items = items(catalog);
        List<String> names =
                items.stream().map(item -> item.description().name()).toList();
        Optional<String> match = Words.match(name, names);
        if (match.isPresent()) {
            return String.join(
                    "\n",
                    items.stream()
                            .filter(item -> item.description().name().equals(match.get()))
                            .map(PluginHelp::details)
                            .toList());
        }
        for (Kind<?> kind : Kind.ALL) {
            if (Words.match(name, List.of(kind.key(), kind.plural())).isPresent()) {
                return table(
                        items.stream().filter(item -> item.kind().equals(kind)).toList());
            }
        }
        throw new BadInputException(
                "There is no plugin " + Words.quote(name) + ".",
                Words.suggestion(name, names) + "For a list of all, run smradio plugins.");
    }

    private static List<Item> items(Catalog catalog) {
        PluginIndex plugins = new PluginIndex(catalog);
        return Kind.ALL.stream().flatMap(kind -> items(plugins, kind)).toList();
    }

    private static <P extends Plugin<?, ?>> Stream<Item> items(PluginIndex plugins, Kind<P> kind) {
        return plugins.names(kind).stream()
                .flatMap(name -> plugins.named(kind, name).stream())
                .map(installed -> new Item(kind, installed.plugin().describe(), installed.origin()));
    }

    private static String table(List<Item> items) {
        if (items.isEmpty()) {
            return "No plugins are installed.\n";
        }
        int indent = indent(items.stream().map(item -> item.description().name()));
        int bundleWidth = Stream.concat(Stream.of("bundle"), items.stream().map(Item::bundle))
                .mapToInt(String::length)
                .max()
                .orElseThrow();
        int bundleColumn = WIDTH - bundleWidth;
        List<String> lines = new ArrayList<>();
        for (Kind<?> kind : items.stream().map(Item::kind).distinct().toList()) {
            lines.add(lines.isEmpty() ? pad(kind.key(), bundleColumn) + "bundle" : kind.key());
            for (Item item :
                    items.stream().filter(other -> other.kind().equals(kind)).toList()) {
                Description description = item.description();
                List<String> row =
                        hanging("  " + description.name() + "  ", indent, description.summary(), bundleColumn - 2);
                row.set(0, pad(row.get(0), bundleColumn) + item.bundle());
                lines.addAll(row);
            }
            lines.add("");
        }
        lines.add("For a plugin's parameters, run smradio plugins NAME.");
        return String.join("\n", lines) + "\n";
    }

    private static String details(Item item) {
        Description description = item.description();
        String from = item.origin().name() + " " + item.origin().version();
        List<String> lines = new ArrayList<>();
        lines.addAll(hanging("", 0, item.kind().key() + " " + description.name() + " (" + from + ")", WIDTH));
        lines.addAll(hanging("", 2, description.summary(), WIDTH));
        lines.add("");
        if (description.params().isEmpty()) {
            lines.add("  It has no parameters.");
        }
        int indent = indent(description.params().stream().map(Param::name));
        for (Param<?> param : description.params()) {
            String head = "  " + param.name() + "  ";
            if (!param.help().isEmpty()) {
                lines.addAll(hanging(head, indent, param.help(), WIDTH));
                head = "";
            }
            lines.addAll(hanging(head, indent, Expected.of(param) + "; " + absence(param), WIDTH));
        }
        return String.join("\n", lines) + "\n";
    }

    /** What holds if the parameter is left out: "default: 4", or "required". */
    public static String absence(Param<?> param) {
        return param.defaultValue()
                .map(value -> (value.text() + " " + param.unit()).strip())
                .or(param::defaultRule)
                .map(text -> "default: " + text)
                .orElse("required");
    }

    /** The column after a list of names, with two spaces on either side of them. */
    private static int indent(Stream<String> names) {
        return Math.min(MAX_NAME_WIDTH, names.mapToInt(String::length).max().orElse(0)) + 4;
    }

    /** {@code head}, then the text from column {@code indent} on, wrapped. A long head gets a line to itself. */
    private static List<String> hanging(String head, int indent, String text, int width) {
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

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }
}
