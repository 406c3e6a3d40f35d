package org.smradio.host.recordings.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.smradio.api.BadInputException;

/**
 * A file, on disk or inside an archive.
 *
 * @param name for messages
 * @param size in bytes, or {@link #UNKNOWN_SIZE}
 * @param file on disk: itself, or its archive
 */
public record InputFile(String name, long size, Path file, Opener opener) {
    public static final long UNKNOWN_SIZE = Long.MAX_VALUE;

    interface Opener {
        ReadableByteChannel open() throws IOException;
    }

    public static InputFile of(Path file) {
        if (Addresses.isPipe(file)) {
            return new InputFile(file.toString(), UNKNOWN_SIZE, file, () -> new PipeReader(file));
        }
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder.", "Name the file itself.");
        }
        try {
            return new InputFile(file.toString(), Files.size(file), file, () -> FileChannel.open(file));
        } catch (IOException e) {
            throw Messages.unreadable(file, e);
        }
    }

    /** The channel starts at the first byte and ends after the last. A pipe's returns 0 when nothing comes for a while. */
    public ReadableByteChannel open() throws IOException {
        return opener.open();
    }
}
