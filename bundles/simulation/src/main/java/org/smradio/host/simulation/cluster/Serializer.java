package org.smradio.host.simulation.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/**
 * Java serialisation of the cluster's records. They are never stored and both ends run the same jar, so there is no
 * version.
 */
public final class Serializer {
    private static final ObjectInputFilter OWN_AND_PLAIN_CLASSES =
            ObjectInputFilter.Config.createFilter("org.smradio.host.simulation.**;java.util.*;java.lang.*;!*");

    private Serializer() {}

    public static byte[] pack(Serializable content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static <T extends Serializable> T unpack(byte[] bytes, Class<T> type) throws IOException {
        return read(new ByteArrayInputStream(bytes), type);
    }

    /** Reads what one {@link #pack} wrote, and leaves the stream open just behind it. */
    static <T extends Serializable> T read(InputStream stream, Class<T> type) throws IOException {
        ObjectInputStream in = new ObjectInputStream(stream);
        in.setObjectInputFilter(OWN_AND_PLAIN_CLASSES);
        try {
            return type.cast(in.readObject());
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }
}
