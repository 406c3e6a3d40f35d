package org.smradio.host.recordings;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.recordings.files.InputFile;
import org.smradio.host.recordings.files.Messages;
import org.smradio.host.recordings.files.SigmfName;

/** A {@code .sigmf-collection} file. Its {@code core:streams} name the recordings, in the order of the antennas. */
final class SigmfCollection extends SigmfObject {
    private final List<String> names = new ArrayList<>();

    @JsonIgnoreProperties(ignoreUnknown = true)
    private record Document(SigmfCollection collection) {}

    /** An object with a name, a pair of name and hash, or just the name. */
    static final class Member {
        @JsonProperty
        private String name = "";

        Member() {}

        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Member(String name) {
            this.name = name;
        }

        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Member(List<String> pair) {
            this(pair.isEmpty() ? "" : pair.get(0));
        }
    }

    static List<SigmfAddress> recordings(SigmfAddress address) {
        InputFile file = address.entry();
        SigmfCollection collection = SigmfJson.read(file, Document.class).collection;
        if (collection == null || collection.names.isEmpty()) {
            throw new BadInputException(
                    file.name() + " names no recordings.", "List them under core:streams, in a \"collection\" object.");
        }
        collection.checkExtensions(file.name());
        return collection.names.stream().map(name -> locate(address, name)).toList();
    }

    private static SigmfAddress locate(SigmfAddress collection, String name) {
        String base = SigmfName.of(name.replace('\\', '/')).base();
        String last = base.substring(base.lastIndexOf('/') + 1);
        boolean inside = !base.startsWith("/") && !base.contains("../");
        return Stream.of(inside ? base : last, last)
                .flatMap(each ->
                        SigmfAddress.named(collection.container(), collection.folder() + each, SigmfName.META).stream())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        collection.entry().name() + " names the recording " + Messages.quote(name)
                                + ", but there is no "
                                + collection.container().describe(collection.folder() + last + SigmfName.META) + ".",
                        "Put the recording beside the collection."));
    }

    @JsonSetter("core:streams")
    void setStreams(List<Member> streams) {
        streams.forEach(stream -> names.add(stream.name));
        if (names.size() > Metadata.MAX_CHANNELS) {
            throw new BadInputException(
                    "there are more than " + Metadata.MAX_CHANNELS + " streams, the limit.", "Split the collection.");
        }
        if (names.contains("")) {
            throw new BadInputException(
                    "stream " + (names.indexOf("") + 1) + " has no name.", "Give the base name of its recording.");
        }
    }
}
