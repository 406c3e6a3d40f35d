package org.smradio.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.Param;
import org.smradio.api.Plugin;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;

/** Lists all that the built program promises, as lines for a {@link Baseline}. */
final class Promises {
    private static final Pattern OPTION = Pattern.compile("(?m)^(?:  (-\\w), | {6})(--[\\w-]+)(\\[?=)?");
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][\\w-]*)");
    private static final Pattern ROUTE =
            Pattern.compile("Route(?:\\.(get|post)\\(|\\(\\s*\"(\\w+)\",)\\s*\"(/api/[^\"]*)\"");

    private final SortedSet<String> lines = new TreeSet<>();
    private final Set<String> promisedTypes = new HashSet<>();
    private final Set<String> namedTypes = new TreeSet<>();

    Promises(Host host) throws Exception {
        for (String folder : List.of("bundles", "lib")) {
            try (Stream<Path> jars = Files.list(Program.HOME.resolve(folder))) {
                for (Path jar : jars.filter(
                                file -> file.getFileName().toString().matches("smradio-.*\\.jar"))
                        .toList()) {
                    addExports(jar);
                }
            }
        }
        addCommand(host, List.of());
        addKeys(host);
        Kind.ALL.forEach(kind -> addPlugins(new ClassPathCatalog(), kind));
        addRoutes();
    }

    SortedSet<String> lines() {
        return lines;
    }

    /** The types of ours that a promised signature names, but that are not promised themselves. */
    List<String> leaks() {
        return namedTypes.stream().filter(name -> !promisedTypes.contains(name)).toList();
    }

    private void add(String owner, String fact) {
        lines.add(Baseline.line(owner, fact));
    }

    private void addExports(Path path) throws IOException, ClassNotFoundException {
        try (JarFile jar = new JarFile(path.toFile())) {
            String header =
                    Objects.toString(jar.getManifest().getMainAttributes().getValue("Export-Package"), "");
            Set<String> packages = Stream.of(header.replaceAll("\"[^\"]*\"", "").split(","))
                    .filter(clause -> !clause.isEmpty() && !clause.contains("x-internal"))
                    .map(clause -> clause.split(";")[0])
                    .collect(Collectors.toSet());
            packages.forEach(name -> add("jar " + path.getFileName(), "exports " + name));
            for (String file : jar.stream().map(entry -> entry.getName()).toList()) {
                String name = file.replace('/', '.').replaceFirst("\\.class$", "");
                if (file.matches("org/smradio/.*\\.class")
                        && packages.contains(name.substring(0, name.lastIndexOf('.')))) {
                    addType(Class.forName(name, false, getClass().getClassLoader()));
                }
            }
        }
    }

    private void addType(Class<?> type) {
        if (JavaSignatures.isVisible(type)) {
            promisedTypes.add(type.getName());
            for (String fact : JavaSignatures.of(type)) {
                Pattern.compile("org\\.smradio[\\w.$]*\\w")
                        .matcher(fact)
                        .results()
                        .forEach(name -> namedTypes.add(name.group()));
                // Each type has a line with its whole name, so a move shows without repeating the package everywhere.
                add(type.getName(), fact.replaceAll("\\b(?:org\\.smradio|java)(?:\\.[a-z]\\w*)*\\.(?=[A-Z])", ""));
            }
        }
    }

    private void addCommand(Host host, List<String> words) throws Exception {
        String[] args = Stream.concat(words.stream(), Stream.of("--help")).toArray(String[]::new);
        String help = Program.run(host, args).out();
        String owner = ("command smradio " + String.join(" ", words)).strip();
        OPTION.matcher(help).results().forEach(option -> {
            add(owner, option.group(2) + (option.group(3) == null ? "" : "=VALUE"));
            Optional.ofNullable(option.group(1)).ifPresent(letter -> add(owner, letter));
        });
        String[] parts = help.split("(?m)^Commands:$");
        if (parts.length > 1) {
            for (String name : COMMAND.matcher(parts[1])
                    .results()
                    .map(match -> match.group(1))
                    .toList()) {
                add(owner, name);
                addCommand(host, Stream.concat(words.stream(), Stream.of(name)).toList());
            }
        }
    }

    private void addKeys(Host host) throws Exception {
        Map<?, ?> keys =
                (Map<?, ?>) JsonText.map(Program.run(host, "schema").out()).get("properties");
        keys.keySet().forEach(key -> add("experiment key", key.toString()));
    }

    private <P extends Plugin<?, ?>> void addPlugins(Catalog catalog, Kind<P> kind) {
        for (Installed<P> installed : catalog.plugins(kind)) {
            String owner = kind.key() + " " + installed.name();
            add(owner, "exists");
            for (Param<?> param : installed.plugin().describe().params()) {
                add(owner, param.name() + ": " + (param.type() + " " + param.unit()).strip());
                param.choices().forEach(choice -> add(owner, param.name() + " may be " + choice));
                if (param.required()) {
                    add(owner, Baseline.DUTY + param.name());
                }
            }
        }
    }

    /** From the source, since only a running link has its routes. */
    private void addRoutes() throws IOException {
        try (Stream<Path> files = Files.walk(Program.ROOT.resolve("bundles"))) {
            for (Path file : files.filter(path -> path.toString().matches(".*src.main.java.*\\.java"))
                    .toList()) {
                ROUTE.matcher(Files.readString(file)).results().forEach(route -> {
                    String method = Objects.requireNonNullElse(route.group(1), route.group(2));
                    add("route", method.toUpperCase(Locale.ROOT) + " " + route.group(3));
                });
            }
        }
    }
}
