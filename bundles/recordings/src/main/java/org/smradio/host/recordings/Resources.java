package org.smradio.host.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Things that are closed together, the last first, each of them once. */
final class Resources implements Closeable {
    private final List<Closeable> open = new ArrayList<>();

    synchronized <T extends Closeable> T add(T resource) {
        open.add(resource);
        return resource;
    }

    /** Cleans up after a fault, and returns it. */
    <E extends Exception> E closeAfter(E fault) {
        try {
            close();
        } catch (IOException alsoFailed) {
            fault.addSuppressed(alsoFailed);
        }
        return fault;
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
