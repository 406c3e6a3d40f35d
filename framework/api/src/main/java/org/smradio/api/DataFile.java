package org.smradio.api;

import java.nio.file.Path;

/**
 * A file that an experiment names. The host has checked that it exists and can be read.
 *
 * @param name the path as the user typed it, for messages
 * @param path where it is
 * @param sha256 the hash of its content, in hexadecimal; stored results depend on this and not on the path
 */
public record DataFile(String name, Path path, String sha256) {}
