package org.smradio.host.recordings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Those of a file's {@code core:extensions} that it calls necessary for reading it. */
final class Extensions {
    private static final int MOST_NAMED = 6;

    private final List<String> required = new ArrayList<>();
    private String name = "";
    private boolean optional;

    void read(Json json) throws IOException {
        json.list(() -> {
            if (json.atObject()) {
                name = "";
                optional = true;
                json.object(key -> readField(json, key));
                if (!optional && !name.equals(MetadataWriter.NAME) && required.size() < MOST_NAMED) {
                    required.add(Words.quote(name));
                }
            }
        });
    }

    private void readField(Json json, String key) throws IOException {
        if (key.equals("name")) {
            name = json.text();
        } else if (key.equals("optional")) {
            optional = json.flag();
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
