package org.smradio.launcher.project;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.output.TemporaryFolder;

/**
 * The files of one new project. The templates of its kind are laid over the common ones. They are a working plugin
 * called my-plugin, so that the formatter and the linter can read them.
 */
public final class PluginProject {
    public static final List<String> KINDS = List.of(
            "modulation",
            "precoder",
            "group-precoder",
            "adaptive-precoder",
            "waveform",
            "channel",
            "random-channel",
            "estimator",
            "receiver",
            "code",
            "radio");

    private static final Pattern PLACEHOLDER = Pattern.compile("my-plugin|myplugin|MyPlugin|SMRADIO_HOME");
    private static final Pattern FIRST_COMMANDS = Pattern.compile("```sh\\R(.*?)```", Pattern.DOTALL);

    private final PluginName name;
    private final Map<String, String> replacements;
    private final Map<String, String> textByPath = new TreeMap<>();

    /**
     * Reads the templates.
     *
     * @param home the program's folder, whose jars the project builds against
     */
    public PluginProject(Path home, String kind, PluginName name) throws IOException {
        this.name = name;
        replacements = Map.of(
                "my-plugin", name.text(),
                "myplugin", name.packageName(),
                "MyPlugin", name.className(),
                "SMRADIO_HOME", asXml(home.toAbsolutePath().toString()));
        for (String folder : List.of("common", kind)) {
            try (Stream<Path> templates = Files.list(home.resolve("lib/templates/" + folder))) {
                for (Path template : templates.toList()) {
                    textByPath.put(fill(place(template.getFileName().toString())), fill(Files.readString(template)));
                }
            }
        }
    }

    /** Throws {@link BadInputException} unless there are templates of this kind. */
    public static void checkKind(String kind) {
        if (!KINDS.contains(kind)) {
            throw new BadInputException(
                    "There is no template for the kind %s.".formatted(Words.quote(kind)),
                    Words.suggestion(kind, KINDS)
                            + "Write smradio new-plugin KIND NAME, where KIND is one of: %s."
                                    .formatted(String.join(", ", KINDS)));
        }
    }

    private static String place(String template) {
        if (template.endsWith(".java")) {
            return "src/%s/java/myplugin/%s".formatted(template.endsWith("Test.java") ? "test" : "main", template);
        }
        // Maven copies no file called .gitignore.
        return template.equals("gitignore") ? ".gitignore" : template;
    }

    private String fill(String template) {
        return PLACEHOLDER
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(replacements.get(found.group())));
    }

    private static String asXml(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** Makes the folder of the plugin's name, and never touches one that exists. */
    public void writeIn(Path parent) throws IOException {
        Path folder = parent.resolve(name.text());
        try {
            Files.createDirectory(folder);
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(
                    folder + " exists already.", "Choose another name, or go to another folder. Nothing was changed.");
        } catch (IOException e) {
            throw new BadInputException(
                    "The folder %s cannot be made in %s.".formatted(name.text(), parent.toAbsolutePath()),
                    "Go to a folder that you may write to, and that has room.");
        }
        try {
            for (Map.Entry<String, String> file : textByPath.entrySet()) {
                Path path = folder.resolve(file.getKey());
                Files.createDirectories(path.getParent());
                Files.writeString(path, file.getValue());
            }
        } catch (IOException e) {
            // Half a project would stand in the way of the next try.
            TemporaryFolder.delete(folder);
            throw new IOException(
                    "%s could not be written: %s.%nMake room, and try again.".formatted(folder, e.getMessage()), e);
        }
    }

    /** Within the project. */
    public String sourcePath() {
        return fill(place("MyPlugin.java"));
    }

    /** The first commands of the project's README, without their comments. */
    public List<String> nextCommands() {
        return FIRST_COMMANDS
                .matcher(textByPath.get("README.md"))
                .results()
                .limit(1)
                .flatMap(block -> block.group(1).lines())
                .map(line -> line.replaceFirst(" +#(?! in another terminal).*", ""))
                .toList();
    }
}
