package org.smradio.host.link.radio;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.files.TypedPath;
import org.smradio.host.experiment.document.Words;

/**
 * A radio or a recording as typed: {@code NAME} or {@code NAME:ADDRESS}.
 *
 * @param option that it was given to, for messages
 */
public record RadioSpec(String option, String name, String address) {
    public static final String LOOPBACK = "loopback";

    private static final String SIGMF = "(?i)\\.sigmf(-data|-meta|-collection)?$";
    private static final List<String> SIGMF_ENDS = List.of(".sigmf", ".sigmf-data", ".sigmf-meta", ".sigmf-collection");

    public static RadioSpec parse(String option, String text) {
        String[] parts = text.split(":", 2);
        String name = parts[0].strip().toLowerCase(Locale.ROOT);
        if (name.isEmpty() || name.contains("/") || name.contains(".")) {
            throw new BadInputException(
                    "%s: %s does not start with the name of a radio or of a format."
                            .formatted(option, Words.quote(text)),
                    "For a recording, write sigmf:PATH or raw:TYPE:PATH.");
        }
        if (name.equals(LOOPBACK) && parts.length > 1) {
            throw new BadInputException(
                    option + ": loopback takes no address.", "Set channel, snr_db and front_end in the file instead.");
        }
        return new RadioSpec(option, name, parts.length > 1 ? parts[1] : "");
    }

    public boolean isLoopback() {
        return name.equals(LOOPBACK);
    }

    public String text() {
        return address.isEmpty() ? name : name + ":" + address;
    }

    /** A fault in this spec, whose text starts the sentence. */
    public BadInputException refusal(String problem, String fix) {
        return new BadInputException("%s: %s %s.".formatted(option, Words.sentence(text()), problem), fix);
    }

    /** The files that a recording's address can name. */
    public List<Path> files() {
        Stream<String> names = name.equals("raw")
                ? Stream.of(address.substring(address.indexOf(':') + 1).split(","))
                : Stream.concat(
                        Stream.of(address), SIGMF_ENDS.stream().map(end -> address.replaceFirst(SIGMF, "") + end));
        try {
            return names.map(TypedPath::of).toList();
        } catch (InvalidPathException leftToTheRecording) {
            return List.of();
        }
    }

    /** Its text with a recording's relative paths resolved, for a process whose working folder can change. */
    public String textIn(Path folder) {
        UnaryOperator<String> resolve = path -> path.isBlank()
                ? path
                : folder.resolve(TypedPath.of(path.strip())).toString();
        int paths = address.indexOf(':') + 1;
        if (name.equals("raw") && paths > 0) {
            return Stream.of(address.substring(paths).split(",", -1))
                    .map(resolve)
                    .collect(Collectors.joining(",", "raw:" + address.substring(0, paths), ""));
        }
        return name.equals("sigmf") ? "sigmf:" + resolve.apply(address) : text();
    }

    /** Whether a recording goes to named pipes or devices alone, and so fills no disk. */
    public boolean isPiped() {
        return !files().isEmpty()
                && files().stream()
                        .allMatch(file -> Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }
}
