package org.smradio.api;

import java.util.List;

/**
 * The name, summary and parameters of a plugin.
 *
 * @param name what users type: lower-case letters and digits, with single hyphens between them
 * @param summary one sentence
 * @param params every parameter, in the order in which help lists them
 */
public record Description(String name, String summary, List<Param<?>> params) {
    public Description {
        if (!name.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
            throw new IllegalArgumentException("A plugin's name is lower-case letters, digits and hyphens: " + name);
        }
        params = List.copyOf(params);
        if (params.stream().map(Param::name).distinct().count() < params.size()) {
            throw new IllegalArgumentException(name + " declares a parameter twice");
        }
    }

    public static Description of(String name, String summary, Param<?>... params) {
        return new Description(name, summary, List.of(params));
    }
}
