package org.smradio.host.recordings.files;

import java.util.List;
import java.util.Optional;

/** The folder or archive that holds a recording's files. Names inside it use forward slashes. */
public interface Container {
    List<String> names();

    /** The file of exactly this name. */
    Optional<InputFile> get(String name);

    /** For messages. */
    String describe(String name);

    /** As {@link #get}, but the extension may be in any case. */
    default Optional<String> find(String base, String extension) {
        if (get(base + extension).isPresent()) {
            return Optional.of(base + extension);
        }
        SigmfName wanted = new SigmfName(base, extension);
        return names().stream()
                .filter(name -> SigmfName.of(name).equals(wanted))
                .findFirst();
    }

    /** Leaves out hidden files, such as those that macOS puts beside each file of an archive. */
    default List<String> withExtension(String extension) {
        return names().stream()
                .filter(name -> SigmfName.of(name).extension().equals(extension))
                .filter(name -> !name.startsWith("._") && !name.contains("/._"))
                .toList();
    }
}
