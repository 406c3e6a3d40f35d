package org.smradio.host.recordings;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.smradio.api.BadInputException;
import org.smradio.host.recordings.SigmfJson.Field;
import org.smradio.host.recordings.files.Messages;

/** The top object of a SigMF file, as far as recordings and collections agree: the extensions that it requires. */
abstract class SigmfObject {
    private static final int MOST_NAMED = 6;
    private static final Pattern NEWER = Pattern.compile("[2-9]|1[0-9]");

    private final List<String> required = new ArrayList<>();

    static final class Extension {
        private String name = "";
        private String version = "";
        private boolean optional = true;

        Extension() {}

        /** A bare name does not call the extension necessary. */
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Extension(String name) {
            this.name = name;
        }

        @JsonAnySetter
        void set(String asWritten, Field field) throws IOException {
            switch (field.key()) {
                case "name" -> name = field.text();
                case "version" -> version = field.isSingle() ? field.text() : "";
                case "optional" -> optional = field.flag();
                default -> {}
            }
        }
    }

    @JsonSetter("core:extensions")
    final void setExtensions(List<Extension> all) {
        all.forEach(this::add);
    }

    private void add(Extension extension) {
        boolean ours = extension.name.equals(MetadataWriter.NAME);
        // Our own fields say where samples are missing. A new first number of the version gives them another meaning.
        if (ours && NEWER.matcher(extension.version).lookingAt()) {
            throw new BadInputException(
                    "this recording has version " + Messages.quote(extension.version)
                            + " of smradio's fields, and this smradio reads version 1.",
                    "Update smradio.");
        }
        if (!extension.optional && !ours && required.size() < MOST_NAMED) {
            required.add(Messages.quote(extension.name));
        }
    }

    /** A required extension may change what the samples mean. */
    final void checkExtensions(String file) {
        if (!required.isEmpty()) {
            throw new BadInputException(
                    file + " says that it needs the SigMF extension" + (required.size() > 1 ? "s " : " ")
                            + Messages.some(required) + ", which smradio does not support.",
                    "If the core fields alone describe the samples, set \"optional\" to true under core:extensions.");
        }
    }
}
