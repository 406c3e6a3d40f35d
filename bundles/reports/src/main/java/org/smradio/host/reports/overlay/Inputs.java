package org.smradio.host.reports.overlay;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smradio.api.BadInputException;
import org.smradio.api.Encodings;

/** The files that a figure is made from. */
final class Inputs {
    private Inputs() {}

    /** In whichever encoding it was saved. */
    static String text(Path file, int mostMegabytes) {
        if (!Files.exists(file)) {
            throw fault(
                    file, "there is no such file or folder.", "Give a folder that smradio run wrote, or a CSV file.");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes((mostMegabytes << 20) + 1);
        } catch (IOException e) {
            throw fault(file, "reading failed: " + e.getMessage() + ".", "Check the file and its permissions.");
        }
        if (bytes.length > mostMegabytes << 20) {
            throw fault(
                    file, "the file has more than " + mostMegabytes + " MB, which is the limit.", "Save fewer points.");
        }
        String text = Encodings.decode(bytes).replace("\uFEFF", "").replaceFirst("\\x1A\\s*\\z", "");
        if (text.chars().anyMatch(character -> character < '\t')) {
            throw fault(file, "the file is not text.", "Save a workbook or a .mat file as CSV first.");
        }
        // An accent may be stored within its letter or after it.
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** Short names for the sources: each has as much of the end of its path as tells it from the others. */
    static Map<Path, String> names(List<Path> sources) {
        Map<Path, String> names = new HashMap<>();
        for (Path source : sources) {
            int parts = 1;
            while (parts < whole(source).getNameCount() && isShared(source, parts, sources)) {
                parts++;
            }
            names.put(source, end(source, parts));
        }
        return names;
    }

    static Path whole(Path source) {
        return source.toAbsolutePath().normalize();
    }

    private static boolean isShared(Path source, int parts, List<Path> sources) {
        return sources.stream()
                        .filter(other -> end(other, parts).equals(end(source, parts)))
                        .count()
                > 1;
    }

    private static String end(Path source, int parts) {
        Path path = whole(source);
        int count = path.getNameCount();
        String end = count == 0
                ? ""
                : path.subpath(Math.max(0, count - parts), count).toString();
        return end.replaceFirst("(?i)\\.(csv|tsv|txt|dat)$", "");
    }

    private static BadInputException fault(Path file, String problem, String fix) {
        return new BadInputException(problem, fix).at(file.toString());
    }
}
