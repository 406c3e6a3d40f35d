package org.smradio.host.control;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** The bytes of a request. A large one goes to a temporary file, and so costs the link no heap. */
final class Body implements AutoCloseable {
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private FileChannel file;
    private long size;

    long size() {
        return size;
    }

    void add(ByteBuffer bytes) throws IOException {
        size += bytes.remaining();
        if (file == null && size > Limits.JSON_BYTES) {
            file = FileChannel.open(
                    Files.createTempFile("smradio-", ".upload"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            memory.writeTo(Channels.newOutputStream(file));
        }
        while (bytes.hasRemaining()) {
            (file == null ? Channels.newChannel(memory) : file).write(bytes);
        }
    }

    InputStream open() throws IOException {
        return file == null
                ? new ByteArrayInputStream(memory.toByteArray())
                : Channels.newInputStream(file.position(0));
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
