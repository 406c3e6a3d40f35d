package org.smradio.host.recordings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;

/** A {@code .sigmf-collection} file. Its {@code core:streams} name the recordings, in the order of the antennas. */
final class SigmfCollection {
    private final Json json;
    private final List<String> names = new ArrayList<>();
    private final Extensions extensions = new Extensions();

    private SigmfCollection(Json json) {
        this.json = json;
    }

    static List<SigmfAddress> recordings(SigmfAddress address, Consumer<String> warnings) {
        Entry file = address.entry();
        SigmfCollection collection = Json.read(file, json -> new SigmfCollection(json).readAll());
        if (collection.names.isEmpty()) {
            throw new BadInputException(
                    file.name() + " names no recordings.", "List them under core:streams, in a \"collection\" object.");
        }
        collection.extensions.warn(file.name(), warnings);
        return collection.names.stream().map(name -> locate(address, name)).toList();
    }

    private static SigmfAddress locate(SigmfAddress collection, String name) {
        String base = SigmfName.of(name.replace('\\', '/')).base();
        String last = base.substring(base.lastIndexOf('/') + 1);
        boolean inside = !base.startsWith("/") && !base.contains("../");
        return Stream.of(inside ? base : last, last)
                .flatMap(each ->
                        SigmfAddress.named(collection.shelf(), collection.folder() + each, SigmfName.META).stream())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        collection.entry().name() + " names the recording " + Words.quote(name) + ", but there is no "
                                + collection.shelf().describe(collection.folder() + last + SigmfName.META) + ".",
                        "Put the recording beside the collection."));
    }

    private SigmfCollection readAll() throws IOException {
        json.object(key -> {
            if (key.equals("collection")) {
                json.object(this::readField);
            }
        });
        return this;
    }

    private void readField(String key) throws IOException {
        if (key.equals("core:streams")) {
            json.list(this::readStream);
        } else if (key.equals("core:extensions")) {
            extensions.read(json);
        }
    }

    /** An object with a name, a pair of name and hash, or just the name. */
    private void readStream() throws IOException {
        int before = names.size();
        if (before == Metadata.MAX_CHANNELS) {
            throw json.fault("there are more than " + before + " streams, the limit.", "Split the collection.");
        }
        if (json.atObject()) {
            json.object(key -> {
                if (key.equals("name") && names.size() == before) {
                    names.add(json.text());
                }
            });
        } else {
            json.list(() -> {
                if (names.size() == before) {
                    names.add(json.text());
                }
            });
        }
        if (names.size() == before) {
            throw json.fault("this stream has no name.", "Give the base name of its recording.");
        }
    }
}
