package org.smradio.host.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.api.Param;
import org.smradio.host.experiment.binding.Binder;
import org.smradio.host.experiment.document.Entry;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.experiment.document.Yaml;
import org.smradio.host.experiment.keys.Assignment;
import org.smradio.host.experiment.keys.KeyReader;
import org.smradio.host.experiment.keys.Keys;
import org.smradio.host.experiment.keys.PluginIndex;
import org.smradio.host.experiment.keys.RawConfig;
import org.smradio.host.experiment.keys.Section;
import org.smradio.host.phy.config.FlowYaml;
import org.smradio.host.phy.config.FrameKeys;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Kind;

/**
 * Reads the {@link LinkConfig#schemeText} of a control frame. Anybody can send one, so it sets only the modulation, the
 * precoder, the code and the frame format, and it names a data file only by its hash.
 */
final class SchemeText {
    private static final String PLACE = "the transmitter's control frame";
    private static final int MAX_LENGTH = 4096;
    private static final List<Kind<?>> KINDS = List.of(Kind.MODULATION, Kind.PRECODER, Kind.CODE);

    /** A text has all of these, or none. */
    static final List<String> FORMAT_KEYS = List.of(Kind.WAVEFORM.key(), Keys.TX.name(), FrameKeys.SECTION);

    private SchemeText() {}

    static List<Assignment> read(String text) {
        if (text.length() > MAX_LENGTH || !(Yaml.parse(text, line -> PLACE) instanceof Node.Mapping map)) {
            throw malformed();
        }
        boolean thisVersion = map.find(Keys.VERSION.name())
                .filter(entry -> entry.value().yaml().equals(Integer.toString(FlowYaml.VERSION)))
                .isPresent();
        boolean withFormat = map.entries().size() == 1 + KINDS.size() + FORMAT_KEYS.size();
        if (!thisVersion || (!withFormat && map.entries().size() != 1 + KINDS.size())) {
            throw malformed();
        }
        List<Assignment> assignments = new ArrayList<>();
        KINDS.forEach(kind -> assignments.add(stage(map, kind)));
        if (withFormat) {
            assignments.add(stage(map, Kind.WAVEFORM));
            assignments.add(new Assignment(Keys.TX.name(), Optional.empty(), valueOf(map, Keys.TX.name()), PLACE));
            if (!(valueOf(map, FrameKeys.SECTION) instanceof Node.Mapping frame)) {
                throw malformed();
            }
            FrameKeys.SHARED.forEach(key -> assignments.add(
                    new Assignment(FrameKeys.SECTION, Optional.of(key.name()), valueOf(frame, key.name()), PLACE)));
        }
        return assignments;
    }

    private static Assignment stage(Node.Mapping map, Kind<?> kind) {
        return Optional.of(new Assignment(kind.key(), Optional.empty(), valueOf(map, kind.key()), PLACE))
                .filter(Assignment::namesPlugin)
                .orElseThrow(SchemeText::malformed);
    }

    private static Node valueOf(Node.Mapping map, String key) {
        return map.find(key).orElseThrow(SchemeText::malformed).value();
    }

    /** The link's keys, with the user's own file wherever a control frame gave a file's hash. Call before binding. */
    static RawConfig withOwnFiles(RawConfig announced, List<RawConfig> own, KeyReader keys) {
        RawConfig raw = announced;
        for (Kind<?> kind : List.of(Kind.MODULATION, Kind.PRECODER, Kind.CODE, Kind.WAVEFORM)) {
            Section section = raw.section(kind.key());
            String name = keys.plugins().nameIn(kind, section).orElse("");
            for (Param<?> param : keys.plugins().params(kind, name)) {
                Optional<Entry> hash =
                        section.find(param.name()).filter(entry -> entry.place().equals(PLACE));
                if (hash.isPresent() && param.type() == Param.Type.FILE) {
                    Entry file = ownFile(kind, param, hash.get(), own, keys.binder());
                    raw = raw.with(kind.key(), List.of(raw.section(kind.key()).plus(List.of(file))));
                }
            }
        }
        return raw;
    }

    /** The link's keys, with the decoder of the first of the user's own curves that has this code. */
    static RawConfig withOwnDecoder(RawConfig announced, List<RawConfig> own, PluginIndex plugins) {
        Section section = announced.section(Kind.CODE.key());
        Optional<String> name = plugins.nameIn(Kind.CODE, section);
        Optional<Section> mine = own.stream()
                .map(curve -> curve.section(Kind.CODE.key()))
                .filter(code -> plugins.nameIn(Kind.CODE, code).equals(name))
                .findFirst();
        if (!section.place().equals(PLACE) || name.isEmpty() || mine.isEmpty()) {
            return announced;
        }
        List<Entry> decoder = plugins.named(Kind.CODE, name.get()).stream()
                .limit(1)
                .flatMap(code -> code.plugin().decoderParams().stream())
                .flatMap(param -> mine.get().find(param.name()).stream())
                .toList();
        return announced.with(Kind.CODE.key(), List.of(section.plus(decoder)));
    }

    private static Entry ownFile(Kind<?> kind, Param<?> param, Entry announced, List<RawConfig> own, Binder binder) {
        String key = kind.key() + "." + param.name();
        return own.stream()
                .flatMap(curve -> curve.section(kind.key()).find(param.name()).stream())
                .filter(entry -> FlowYaml.of(binder.value(param, entry.value()))
                        .equals(announced.value().yaml()))
                .findFirst()
                .orElseThrow(() -> announced.error(
                        key + " is a file that the receiver's experiment does not have.",
                        "Copy the transmitter's file here, and name it as " + key + "."));
    }

    private static BadInputException malformed() {
        return new BadInputException(
                        "this is not a modulation, a precoder and a code in format version " + FlowYaml.VERSION + ".",
                        "Run the same version of smradio at both ends.")
                .at(PLACE);
    }
}
