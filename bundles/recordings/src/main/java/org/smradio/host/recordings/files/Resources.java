package org.smradio.host.recordings.files;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Things that are closed together, the last first, each of them once. */
public final class Resources implements Closeable {
    private final List<Closeable> open = new ArrayList<>();

    public synchronized <T extends Closeable> T add(T resource) {
        open.add(resource);
        return resource;
    }

    /** Cleans up after a failure, and returns it. */
    public <E extends Exception> E closeAfter(E failure) {
        try {
            close();
        } catch (IOException alsoFailed) {
            failure.addSuppressed(alsoFailed);
        }
        return failure;
    }

    @Override
    public synchronized void close() throws IOException {
        while (!open.isEmpty()) {
            try {
                open.remove(open.size() - 1).close();
            } catch (IOException e) {
                throw closeAfter(e);
            }
        }
    }
}
