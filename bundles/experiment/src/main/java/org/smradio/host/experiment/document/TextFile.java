package org.smradio.host.experiment.document;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.files.TextFiles;

/** Reads the text of an experiment file. */
public final class TextFile {
    private static final int MAX_MEGABYTES = 1;
    private static final int NEIGHBOURS_SEARCHED = 1000;

    private TextFile() {}

    public static String read(Path file) {
        String place = Words.printable(file.toString(), 200);
        if (Files.isDirectory(file)) {
            throw new BadInputException("this is a folder, not an experiment file.", "Name a .yaml file.").at(place);
        }
        if (Files.notExists(file)) {
            throw new BadInputException("there is no such file.", similarFile(file) + "Check the path.").at(place);
        }
        return TextFiles.read(file, place, MAX_MEGABYTES);
    }

    /** "Did you mean x? " for a file beside the missing one, or nothing. A missing extension is tried first. */
    public static String similarFile(Path missing) {
        Path folder = missing.toAbsolutePath().getParent();
        if (folder == null) {
            return "";
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.limit(NEIGHBOURS_SEARCHED)
                    .filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .sorted()
                    .toList();
            String typed = missing.getFileName().toString();
            return names.stream()
                    .filter(name -> name.startsWith(typed + "."))
                    .findFirst()
                    .map(name -> Words.suggestion(name, List.of(name)))
                    .orElseGet(() -> Words.suggestion(typed, names));
        } catch (IOException e) {
            return "";
        }
    }
}
