package org.smradio.host.reports.overlay;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names the files that a figure is made from. */
final class SourceNames {
    private SourceNames() {}

    /** The shortest end of each path that distinguishes it from the others. */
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
}
