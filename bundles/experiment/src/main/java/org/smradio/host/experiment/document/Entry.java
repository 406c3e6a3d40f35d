package org.smradio.host.experiment.document;

/**
 * One key of a map, as typed, with its value.
 *
 * @param place that of the key
 */
public record Entry(String key, Node value, String place) implements Located {
    /** Whether this is the given key, in any spelling. */
    public boolean is(String name) {
        return Words.fold(key).equals(Words.fold(name));
    }
}
