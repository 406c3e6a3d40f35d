package org.smradio.files.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.smradio.api.DataFile;

/** The bytes of test files: NumPy's own, from {@code make_fixtures.py}, and ones with any header. */
final class NpyFiles {
    private NpyFiles() {}

    static byte[] fixture(String name) throws IOException {
        try (InputStream in = NpyFiles.class.getResourceAsStream(name + ".npy")) {
            return in.readAllBytes();
        }
    }

    static byte[] withHeader(String header, double... data) {
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + Double.BYTES * data.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(StandardCharsets.ISO_8859_1)).asDoubleBuffer().put(data);
        return bytes.array();
    }

    static byte[] complex128(String shape, double... data) {
        return withHeader("{'descr': '<c16', 'fortran_order': False, 'shape': " + shape + ", }\n", data);
    }

    static NpyFile open(Path folder, byte[] bytes) throws IOException {
        return NpyFile.open(new DataFile("h.npy", Files.write(folder.resolve("h.npy"), bytes), ""));
    }

    /** In C order, each real part followed by its imaginary part. */
    static double[] values(NpyFile file) {
        double[] values = new double[2 * file.shape().stream().reduce(1, Math::multiplyExact)];
        file.forEach((position, re, im) -> {
            values[2 * position] = re;
            values[2 * position + 1] = im;
        });
        return values;
    }
}
