package org.smradio.host.link.swap;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One change of a running link.
 *
 * @param number from 1
 * @param seconds of wall time since the link started
 * @param reason the assignments, what happened to a bundle, or why a plugin was replaced
 * @param frame the number of the first frame that was decoded with it, or for {@code tx} sent with it, once there has been one
 * @param milliseconds from the request to the end of that frame's decoding, or for {@code tx} to its start
 */
public record Swap(
        long number,
        double seconds,
        Cause cause,
        String reason,
        List<Change> changes,
        OptionalLong frame,
        OptionalDouble milliseconds) {
    /** Who or what asked for it. */
    public enum Cause {
        COMMAND,
        PLUGINS,
        /** A plugin failed, or is gone. */
        FALLBACK,
        /** A transmitter in another process has announced its scheme. */
        TRANSMITTER
    }

    /** A key of the experiment file, and its values. They are equal where only the plugin's code has changed. */
    public record Change(String key, String from, String to) {
        /** Two maps in a row, each with the same single key. */
        private static final Pattern ONE_KEY = Pattern.compile("\\{(\\w+): ([^:]*)}\\{\\1: ([^:]*)}");

        /** A stage with its settings, where quoted text may contain a brace. */
        private static final Pattern STAGE = Pattern.compile("\\{type: ([^,]+), (?:[^'}]++|'[^']*+')*+}");

        private static String withoutSettings(String value) {
            return STAGE.matcher(value).replaceAll("$1");
        }

        private String summary() {
            if (from.equals(to)) {
                return key + " " + to + " is rebuilt";
            }
            Matcher one = ONE_KEY.matcher(from + to);
            if (one.matches()) {
                return "%s.%s %s to %s".formatted(key, one.group(1), one.group(2), one.group(3));
            }
            return withoutSettings(from).equals(withoutSettings(to))
                    ? key + " " + from + " to " + to
                    : key + " " + withoutSettings(from) + " to " + withoutSettings(to);
        }
    }

    /** Whether it has changed a gain of a radio. */
    public boolean changesGain() {
        return changes.stream()
                .anyMatch(change -> List.of(GainChange.TX, GainChange.RX).contains(change.key()));
    }

    /** Such as "receiver mmse to zf". */
    public String summary() {
        return changes.isEmpty()
                ? "nothing has changed"
                : changes.stream().map(Change::summary).collect(Collectors.joining("; "));
    }
}
