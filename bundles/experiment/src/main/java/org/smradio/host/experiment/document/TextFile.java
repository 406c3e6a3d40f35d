package org.smradio.host.experiment.document;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Encodings;

/** Reads a small text file in whichever encoding an editor saved it. */
public final class TextFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final int NEIGHBOURS_SEARCHED = 1000;

    private TextFile() {}

    /** The text, which may start with a byte order mark. */
    public static String read(Path file) {
        String place = Words.printable(file.toString(), 200);
        if (Files.isDirectory(file)) {
            throw new BadInputException("this is a folder, not an experiment file.", "Name a .yaml file.").at(place);
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException(
                                "the file is larger than 1 MB, the limit for an experiment file.",
                                "Name the experiment's .yaml file. Data stays in files of its own.")
                        .at(place);
            }
            return Encodings.decode(bytes);
        } catch (NoSuchFileException e) {
            throw new BadInputException("there is no such file.", similarFile(file) + "Check the path.").at(place);
        } catch (AccessDeniedException e) {
            throw new BadInputException("you may not read this file.", "Check its permissions.").at(place);
        } catch (IOException e) {
            throw new BadInputException("the file cannot be read: " + e.getMessage() + ".", "Check the path.")
                    .at(place);
        }
    }

    /** "Did you mean x? " for a file beside the missing one, or nothing. A left-out extension is the likeliest slip. */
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
