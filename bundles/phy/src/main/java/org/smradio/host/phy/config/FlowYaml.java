package org.smradio.host.phy.config;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.smradio.api.Settings;
import org.smradio.api.Value;
import org.smradio.api.stage.CodePlugin;
import org.smradio.host.phy.plugin.Stage;

/** Writes settings as YAML on one line. The text is part of the air format, so no library's choice may change it. */
public final class FlowYaml {
    /** The version of the experiment format that the text is in. */
    public static final int VERSION = 1;

    private static final Pattern PLAIN = Pattern.compile("[-+]?\\w[\\w./+-]*+");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

    private FlowYaml() {}

    static String of(List<Stage<?>> stages) {
        return "{" + entries(stages) + "}";
    }

    /** The same, followed by {@code tx} and those keys of {@code frame} on which both ends must agree. */
    static String of(List<Stage<?>> stages, int tx, Settings frame) {
        String keys = FrameKeys.SHARED.stream()
                .map(key -> key.name() + ": " + of(frame.values().get(key.name())))
                .collect(Collectors.joining(", "));
        return "{" + entries(stages) + ", tx: " + tx + ", " + FrameKeys.SECTION + ": {" + keys + "}}";
    }

    private static String entries(List<Stage<?>> stages) {
        return stages.stream()
                .map(stage -> stage.kind().key() + ": " + of(stage))
                .collect(Collectors.joining(", ", "version: " + VERSION + ", ", ""));
    }

    private static String of(Stage<?> stage) {
        Map<String, Value> values = new TreeMap<>(stage.settings().values());
        if (stage.plugin() instanceof CodePlugin code) {
            code.decoderParams().forEach(param -> values.remove(param.name()));
        }
        return values.isEmpty()
                ? of(stage.name())
                : values.entrySet().stream()
                        .map(setting -> of(setting.getKey()) + ": " + of(setting.getValue()))
                        .collect(Collectors.joining(", ", "{type: " + of(stage.name()) + ", ", "}"));
    }

    /** A data file is named only by its hash. */
    public static String of(Value value) {
        if (value instanceof Value.Reals list) {
            return list.values().stream()
                    .map(item -> of(new Value.Real(item)))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return of(value instanceof Value.File data ? "sha256-" + data.file().sha256() : value.text());
    }

    /** In quotes, unless it reads back the same without them. */
    public static String of(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
        return '"'
                + UNPRINTABLE
                        .matcher(escaped)
                        .replaceAll(match -> "\\\\U"
                                + HexFormat.of().toHexDigits(match.group().codePointAt(0)))
                + '"';
    }
}
