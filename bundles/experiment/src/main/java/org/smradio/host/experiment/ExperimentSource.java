package org.smradio.host.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.binding.InputFiles;
import org.smradio.host.experiment.document.Fingerprint;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Yaml;
import org.smradio.host.experiment.keys.ExperimentFile;
import org.smradio.host.experiment.keys.RepeatKey;
import org.smradio.host.phy.config.FlowYaml;

/**
 * All that an experiment was read from, so that a run can be repeated.
 *
 * @param file need not exist
 * @param overrides the texts of {@code --set}
 * @param options the other words of the command that decide the results, such as {@code --deploy DIR}
 */
public record ExperimentSource(
        Path file, String text, String title, List<String> overrides, List<DataFile> dataFiles, List<String> options) {

    private static final String MARK = "# smradio added the rest, so that this file repeats its run. Checksum: ";
    private static final Pattern MARK_LINE = Pattern.compile("(?m)^" + Pattern.quote(MARK) + "(\\w+)\n");
    private static final int CHECKSUM_DIGITS = 12;

    static ExperimentSource of(Path file, String text, ExperimentFile typed, Binder binder) {
        return new ExperimentSource(
                file, text, typed.title(), typed.overrideTexts(), binder.files().opened(), List.of());
    }

    ExperimentSource with(List<String> otherOptions) {
        return new ExperimentSource(file, text, title, overrides, dataFiles, otherOptions);
    }

    /**
     * The user's text, followed by the key {@code repeat}. Where no key can follow it, as in JSON, its keys are written
     * anew, without the comments.
     *
     * @param paths gives each data file's path from the copy's folder
     */
    public String copy(Function<DataFile, String> paths) {
        String repeat = RepeatKey.yaml(
                title,
                overrides,
                dataFiles.stream()
                        .map(data -> new InputFiles.Pinned(data.name(), paths.apply(data), data.sha256()))
                        .toList());
        String rewritten = ((Node.Mapping) parse(text))
                .entries().stream()
                        .filter(entry -> !entry.is(RepeatKey.NAME))
                        .map(entry ->
                                FlowYaml.of(entry.key()) + ": " + entry.value().yaml() + "\n")
                        .collect(Collectors.joining("", "", "\n"));
        String typed = MARK_LINE.split(text.replaceAll("\r\n?", "\n"), 2)[0].stripTrailing() + "\n\n";
        String own = readsAs(typed + repeat, rewritten + repeat) ? typed : rewritten;
        return own + MARK + checksum(own + repeat) + "\n" + repeat;
    }

    /** Whether a text is a copy that nobody has edited. */
    public static boolean isUneditedCopy(String text) {
        Matcher mark = MARK_LINE.matcher(text);
        return mark.find() && mark.group(1).equals(checksum(mark.replaceFirst("")));
    }

    private static String checksum(String text) {
        return Fingerprint.of(text).substring(0, CHECKSUM_DIGITS);
    }

    private static boolean readsAs(String text, String other) {
        try {
            return parse(text).yaml().equals(parse(other).yaml());
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    private static Node parse(String text) {
        return Yaml.parse(text, line -> "line " + line);
    }
}
