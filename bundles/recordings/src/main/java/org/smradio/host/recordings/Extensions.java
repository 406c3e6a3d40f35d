package org.smradio.host.recordings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Those of a file's {@code core:extensions} that it calls necessary for reading it. */
final class Extensions {
    private static final int MOST_NAMED = 6;
    private static final Pattern NEWER = Pattern.compile("[2-9]|1[0-9]");

    private final List<String> required = new ArrayList<>();
    private String name = "";
    private String version = "";
    private boolean optional;

    void read(Json json) throws IOException {
        json.list(() -> {
            if (json.atObject()) {
                name = "";
                version = "";
                optional = true;
                json.object(key -> readField(json, key));
                refuseNewer(json);
                if (!optional && !name.equals(MetadataWriter.NAME) && required.size() < MOST_NAMED) {
                    required.add(Words.quote(name));
                }
            }
        });
    }

    private void readField(Json json, String key) throws IOException {
        if (key.equals("name")) {
            name = json.text();
        } else if (key.equals("version") && !json.atObject() && !json.atArray()) {
            version = json.text();
        } else if (key.equals("optional")) {
            optional = json.flag();
        }
    }

    /** Our own fields say where samples are missing. A new first number of the version gives them another meaning. */
    private void refuseNewer(Json json) {
        if (name.equals(MetadataWriter.NAME) && NEWER.matcher(version).lookingAt()) {
            throw json.fault(
                    "this recording has version " + Words.quote(version)
                            + " of smradio's fields, and this smradio reads version 1.",
                    "Update smradio.");
        }
    }

    void warn(String file, Consumer<String> warnings) {
        if (!required.isEmpty()) {
            warnings.accept(file + " says that it needs the SigMF extension" + (required.size() > 1 ? "s " : " ")
                    + Words.some(required) + ", which smradio does not know. The samples are read as the core fields"
                    + " describe them.");
        }
    }
}
