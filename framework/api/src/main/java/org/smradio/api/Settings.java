package org.smradio.api;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The values of one plugin's parameters. The host has checked their types and ranges.
 *
 * @param values by parameter name, in alphabetical order
 */
public record Settings(Map<String, Value> values) {
    public static final Settings NONE = new Settings(Map.of());

    public Settings {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    /** Returns the value that was given, or else the parameter's default. */
    public <T> Optional<T> find(Param<T> param) {
        return Optional.ofNullable(values.get(param.name()))
                .or(param::defaultValue)
                .map(param::read);
    }

    /** As {@link #find}, for a parameter that is required, has a default, or was completed. */
    public <T> T get(Param<T> param) {
        return find(param).orElseThrow(() -> new IllegalStateException(param.name() + " has no value"));
    }

    public <T> Settings with(Param<T> param, T value) {
        Map<String, Value> changed = new TreeMap<>(values);
        changed.put(param.name(), param.write(value));
        return new Settings(changed);
    }

    /**
     * Returns settings in which the parameter has this value, unless the user gave one. It is meant for
     * {@link Plugin#complete}.
     */
    public <T> Settings withDefault(Param<T> param, T value) {
        return values.containsKey(param.name()) ? this : with(param, value);
    }
}
