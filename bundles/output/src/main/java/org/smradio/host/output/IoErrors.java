package org.smradio.host.output;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Explains I/O errors to the user. */
public final class IoErrors {
    private IoErrors() {}

    /** The cause as a clause, without a full stop, and safe for a terminal. */
    public static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission is denied, or another program holds it open";
        }
        if (cause instanceof NoSuchFileException) {
            return "there is no such file";
        }
        if (cause instanceof FileAlreadyExistsException clash) {
            return clash.getFile() + " is a file, not a folder";
        }
        if (cause instanceof ClosedChannelException) {
            return "it was closed";
        }
        if (cause instanceof EOFException) {
            return "it ends too early";
        }
        String text = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        if (text == null) {
            return "the system gave no reason";
        }
        return text.contains("No space left")
                ? "the disk is full"
                : text.replaceAll("[\\p{Cc}\\p{Cf}]", "?").replaceFirst("\\.$", "");
    }
}
