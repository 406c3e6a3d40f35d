package org.smradio.host.recordings.files;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;

/** The next so many bytes of a channel. */
public final class Slice implements ReadableByteChannel {
    private final ReadableByteChannel channel;
    private final Closeable owner;
    private long left;

    /** Closing the slice closes {@code owner}, which must close the channel. */
    public Slice(ReadableByteChannel channel, long bytes, Closeable owner) {
        this.channel = channel;
        this.owner = owner;
        left = bytes;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        if (left == 0) {
            return -1;
        }
        int limit = into.limit();
        into.limit(into.position() + (int) Math.min(into.remaining(), left));
        int count = channel.read(into);
        into.limit(limit);
        left -= Math.max(count, 0);
        return count;
    }

    @Override
    public boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        owner.close();
    }
}
