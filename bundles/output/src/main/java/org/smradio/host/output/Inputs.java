package org.smradio.host.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.smradio.api.Settings;
import org.smradio.api.Value;

/** The files that one command reads. Until it is closed, no output moves or changes any of them. */
public final class Inputs implements Closeable {
    private final List<Closeable> claims = new ArrayList<>();

    public void add(Path file) throws IOException {
        claims.add(FileClaim.toRead(file));
    }

    /** Adds the data files that a stage's settings name, such as a measured channel or a codebook. */
    public void add(Settings settings) throws IOException {
        for (Value value : settings.values().values()) {
            if (value instanceof Value.File data) {
                add(data.file().path());
            }
        }
    }

    @Override
    public void close() throws IOException {
        while (!claims.isEmpty()) {
            claims.remove(claims.size() - 1).close();
        }
    }
}
