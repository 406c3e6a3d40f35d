package org.smradio.host.recordings.files;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A file's name, split into a recording's base name and one of SigMF's extensions, which may be empty. */
public record SigmfName(String base, String extension) {
    public static final String META = ".sigmf-meta";
    public static final String DATA = ".sigmf-data";
    public static final String COLLECTION = ".sigmf-collection";
    public static final List<String> ARCHIVES =
            List.of(".sigmf", ".sigmf.gz", ".sigmf.xz", ".sigmf.zip", ".sigmf.bz2", ".sigmf.tar", ".sigmf.tar.gz");

    /** What a shell's completion leaves when both the metadata and the data match. */
    private static final String COMPLETED = ".sigmf-";

    /** The extension comes out in lower case. */
    public static SigmfName of(String name) {
        return Stream.concat(Stream.of(META, DATA, COLLECTION, COMPLETED), ARCHIVES.stream())
                .filter(each -> name.regionMatches(true, name.length() - each.length(), each, 0, each.length()))
                .findFirst()
                .map(each -> new SigmfName(
                        name.substring(0, name.length() - each.length()), each.equals(COMPLETED) ? "" : each))
                .orElse(new SigmfName(name, ""));
    }

    public static SigmfName of(Path path) {
        return of(Addresses.name(path));
    }

    public boolean isArchive() {
        return ARCHIVES.contains(extension);
    }
}
