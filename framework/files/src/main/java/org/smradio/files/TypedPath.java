package org.smradio.files;

import java.nio.file.Path;

/** Expands the tilde in a path that a user has typed. A shell leaves the tilde of {@code --out=~/results} alone, and so does a YAML file. */
public final class TypedPath {
    private TypedPath() {}

    public static Path of(String text) {
        return text.equals("~") || text.startsWith("~/")
                ? Path.of(System.getProperty("user.home"), text.substring(1))
                : Path.of(text);
    }
}
