package org.smradio.host.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.smradio.host.experiment.document.Words;

/** A bit error rate that is calculated, as the key {@code theory} names it. */
public enum Bound {
    EXACT("exact", "theory"),
    UNION("union", "ML union bound"),
    MATCHED_FILTER("matched-filter", "matched-filter bound");

    private final String key;
    private final String title;

    Bound(String key, String title) {
        this.key = key;
        this.title = title;
    }

    public String key() {
        return key;
    }

    /** For a legend, after the curve's name. */
    public String title() {
        return title;
    }

    /** Whatever the letter case. */
    public static Optional<Bound> named(String name) {
        return Arrays.stream(values())
                .filter(bound -> Words.fold(bound.key).equals(Words.fold(name)))
                .findFirst();
    }

    /** For a message: "exact, union". */
    public static String keys(List<Bound> bounds) {
        return bounds.stream().map(Bound::key).collect(Collectors.joining(", "));
    }
}
