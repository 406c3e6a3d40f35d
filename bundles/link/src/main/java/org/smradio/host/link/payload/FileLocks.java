package org.smradio.host.link.payload;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;

/** Keeps a receiver from writing a file that another link uses: each hashes what it got, not what the disk holds. */
final class FileLocks {
    /** Past any data, since a lock on Windows would bar other programs. Recordings lock the same byte. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    private FileLocks() {}

    /** False if it is taken. The claim ends when the file is closed. */
    static boolean claim(FileChannel file, boolean onlyToRead) {
        try {
            return file.tryLock(LOCKED_BYTE, 1, onlyToRead) != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return onlyToRead;
        } catch (IOException noLocksOnThisFileSystem) {
            return true;
        }
    }
}
