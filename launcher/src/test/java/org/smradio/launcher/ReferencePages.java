package org.smradio.launcher;

import static org.smradio.launcher.Markdown.code;
import static org.smradio.launcher.Markdown.escape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.binding.Expected;
import org.smradio.host.experiment.help.KeyHelp;
import org.smradio.host.experiment.help.PluginHelp;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.PluginIndex;
import org.smradio.host.experiment.keys.RepeatKey;
import org.smradio.host.phy.plugin.Kind;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The reference of plugins, keys and commands, as their declarations give it. */
final class ReferencePages {
    private static final int SYNOPSIS_WIDTH = 110;
    private static final int MOST_REPEATED_ROWS = 5;

    private ReferencePages() {}

    private static Markdown page(String title, String introduction) {
        return new Markdown()
                .add("<!-- Generated from the declarations in the source by .ci/reference. Do not edit. -->")
                .add("# " + title)
                .add(introduction);
    }

    static String plugins(PluginIndex index) {
        Markdown page = page("Plugins", """
                This page lists every plugin that comes with smradio. In [an experiment file](experiment-file.md), choose one by its name,
                as in `channel: etu`, or give it parameters, as in `channel: {type: etu, doppler_hz: 70}`.
                `smradio plugins NAME` prints the same information, also for plugins of your own. Where several plugins share a
                name, smradio takes the one that suits the link.""");
        page.table(
                List.of("key", "plugins"),
                Kind.ALL.stream()
                        .map(kind -> List.of(
                                "[%s](#%s)".formatted(code(kind.key()), kind.plural()),
                                index.names(kind).stream()
                                        .map(name -> link(kind, name))
                                        .collect(Collectors.joining(", "))))
                        .toList());
        for (Kind<?> kind : Kind.ALL) {
            page.add("## " + capitalised(kind.plural()));
            Map<List<String>, String> described = new HashMap<>();
            for (String name : index.names(kind)) {
                page.add("### " + capitalised(kind.key()) + " " + code(name));
                for (Description description : descriptions(index, kind, name)) {
                    page.add(escape(description.summary()));
                    addNewParams(page, description.params(), link(kind, name), described);
                }
            }
        }
        return page.toString();
    }

    private static String link(Kind<?> kind, String name) {
        return "[%s](#%s-%s)".formatted(code(name), kind.key(), name);
    }

    /**
     * If many of the parameters stand under earlier plugins, it refers to those.
     *
     * @param described the link to the plugin under which each row first stood; this adds to it
     */
    private static void addNewParams(
            Markdown page, List<Param<?>> params, String plugin, Map<List<String>, String> described) {
        List<List<String>> rows = params.stream().map(ReferencePages::row).toList();
        List<List<String>> repeated =
                rows.stream().filter(described::containsKey).toList();
        List<List<String>> shared = repeated.size() > MOST_REPEATED_ROWS ? repeated : List.of();
        page.table(
                List.of("parameter", "meaning", "value", "default"),
                rows.stream().filter(row -> !shared.contains(row)).toList());
        page.add(shared.stream()
                .collect(Collectors.groupingBy(
                        described::get,
                        LinkedHashMap::new,
                        Collectors.mapping(row -> row.get(0), Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(names -> "It shares these parameters with %s: %s.".formatted(names.getKey(), names.getValue()))
                .collect(Collectors.joining("\n")));
        rows.forEach(row -> described.putIfAbsent(row, plugin));
    }

    /** Sorted, since the catalog's order depends on the class path. */
    private static <P extends Plugin<?, ?>> List<Description> descriptions(
            PluginIndex index, Kind<P> kind, String name) {
        return index.named(kind, name).stream()
                .map(installed -> installed.plugin().describe())
                .sorted(Comparator.comparing(Description::summary))
                .toList();
    }

    static String keys() {
        Markdown page = page("Experiment keys", """
                This page lists the keys of an experiment file that belong to no plugin. [Plugins](plugins.md) has the parameters of the stages, and
                [The experiment file](experiment-file.md) explains curves, sweeps, `--set` and the accepted spellings.""");
        addParams(page.add("## Numbers"), "key", Keys.NUMBERS);
        List<String> numbers = Keys.NUMBERS.stream().map(Param::name).toList();
        page.add("## Other keys")
                .table(
                        List.of("key", "meaning"),
                        Stream.concat(Keys.ALL.stream(), Stream.of(RepeatKey.NAME))
                                .filter(key -> !numbers.contains(key))
                                .map(key -> List.of(linked(key), escape(KeyHelp.of(key))))
                                .toList());
        for (String section : Keys.SECTIONS) {
            if (!Keys.paramsOf(section).isEmpty()) {
                page.add("## " + code(section)).add(escape(KeyHelp.of(section)));
                if (section.equals(Keys.MEASURE.name())) {
                    page.add("Its `type` is %s (%s)."
                            .formatted(Expected.of(Keys.MEASURE), PluginHelp.absence(Keys.MEASURE)));
                }
                addParams(page, "key", Keys.paramsOf(section));
            }
        }
        return page.toString();
    }

    private static String linked(String key) {
        if (!Keys.paramsOf(key).isEmpty()) {
            return "[%s](#%s)".formatted(code(key), key);
        }
        return Keys.kind(key)
                .map(kind -> "[%s](plugins.md#%s)".formatted(code(key), kind.plural()))
                .orElse(code(key));
    }

    private static void addParams(Markdown page, String heading, List<Param<?>> params) {
        page.table(
                List.of(heading, "meaning", "value", "default"),
                params.stream().map(ReferencePages::row).toList());
    }

    private static List<String> row(Param<?> param) {
        return List.of(
                code(param.name()),
                escape(param.help()),
                escape(Expected.of(param)),
                escape(PluginHelp.absence(param).replaceFirst("^default: ", "")));
    }

    static String commands(CommandLine root) {
        Markdown page = page("Commands", """
                This page lists every command with its options. `smradio COMMAND --help` prints the same information.""");
        page.add(text(root.getCommandSpec().usageMessage().footer()));
        addArguments(page, "option of every command", root.getCommandSpec());
        addSubcommands(page, root.getCommandSpec(), "##");
        return page.toString();
    }

    private static void addSubcommands(Markdown page, CommandSpec parent, String level) {
        List<CommandSpec> commands = parent.subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .filter(command -> !command.usageMessage().hidden())
                .distinct()
                .toList();
        page.table(
                List.of("command", "purpose"),
                commands.stream()
                        .map(command -> List.of(
                                "[%s](#%s)".formatted(code(command.name()), command.qualifiedName("-")),
                                text(purpose(command))))
                        .toList());
        for (CommandSpec command : commands) {
            page.add(level + " " + command.qualifiedName());
            page.add(text(command.usageMessage().description()));
            page.add("```\n" + synopsis(command) + "\n```");
            addArguments(page, "argument", command);
            List<String> footer = List.of(command.usageMessage().footer());
            if (!footer.equals(List.of(command.root().usageMessage().footer()))) {
                page.add(text(command.usageMessage().footer()));
            }
            addSubcommands(page, command, level + "#");
        }
    }

    private static String purpose(CommandSpec command) {
        return Stream.of(command.usageMessage().header(), command.usageMessage().description())
                .flatMap(Stream::of)
                .findFirst()
                .orElse("");
    }

    private static String synopsis(CommandSpec command) {
        command.usageMessage().abbreviateSynopsis(true).width(SYNOPSIS_WIDTH);
        Help help = new Help(command, Help.defaultColorScheme(Help.Ansi.OFF));
        return help.fullSynopsis().strip().lines().collect(Collectors.joining("\n"));
    }

    private static void addArguments(Markdown page, String heading, CommandSpec command) {
        List<ArgSpec> arguments = new ArrayList<>(command.positionalParameters());
        command.options().stream()
                .filter(option -> command.parent() == null || !(option.usageHelp() || option.versionHelp()))
                .forEach(arguments::add);
        page.table(
                List.of(heading, "meaning"),
                arguments.stream()
                        .filter(argument -> !argument.hidden())
                        .map(argument -> List.of(
                                code(label(argument)),
                                text(argument.description())
                                        + (argument.isOption() && argument.required() ? " Required." : "")))
                        .toList());
    }

    private static String label(ArgSpec argument) {
        if (!(argument instanceof OptionSpec option)) {
            return argument.paramLabel();
        }
        String value = option.arity().min() == 0 ? " [" + option.paramLabel() + "]" : " " + option.paramLabel();
        return String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : value);
    }

    /** Picocli's texts are format strings. */
    private static String text(String... lines) {
        return escape(String.join(" ", lines).replace("%n", " ").replace("%%", "%"));
    }

    private static String capitalised(String word) {
        return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
    }
}
