package org.smradio.host.recordings.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** One end of a FIFO. Opening it waits for the other end, but closing it from another thread ends that wait. */
public final class PipeEnd implements Closeable {
    private final Path path;
    private final StandardOpenOption direction;
    private final Resources resources = new Resources();
    private boolean opening;
    private boolean closed;

    public PipeEnd(Path path, StandardOpenOption direction) {
        this.path = path;
        this.direction = direction;
    }

    public FileChannel open() throws IOException {
        synchronized (this) {
            if (closed) {
                throw new ClosedChannelException();
            }
            opening = true;
        }
        try {
            return resources.add(FileChannel.open(path, direction));
        } finally {
            synchronized (this) {
                opening = false;
                if (closed) {
                    resources.close();
                }
            }
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        if (opening) {
            // Nothing interrupts open(2). Standing in for the other end lets it return, and it then closes both.
            resources.add(FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE));
        } else {
            resources.close();
        }
    }
}
