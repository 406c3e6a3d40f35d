package org.smradio.files.npy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipException;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;

/**
 * An array of numbers in NumPy's {@code .npy} format, versions 1 to 3: complex, real or integer, in either byte order,
 * in C or Fortran order. The header may have up to 64 KiB, and the array from 1 to 2²⁸ values. Immutable; it keeps
 * neither the values nor an open file.
 *
 * <p>Every error is reported as a {@link BadInputException} that starts with the file's name.
 */
public final class NpyFile implements NumericArray {
    /** A whole number of values of any type. */
    private static final int CHUNK_BYTES = 1 << 16;

    private final DataFile file;
    private final Bytes bytes;
    private final Header header;

    /** Opens the array's bytes, which are a file or an entry of an archive. */
    interface Bytes {
        InputStream open() throws IOException;
    }

    /** Receives the values of an array. */
    @FunctionalInterface
    public interface Visitor {
        /** Receives one value with its position in C order, in which the last axis runs fastest. */
        void visit(int position, double re, double im);
    }

    private NpyFile(DataFile file, Bytes bytes, Header header) {
        this.file = file;
        this.bytes = bytes;
        this.header = header;
    }

    /** Reads only the header, and checks it against the file's length. */
    public static NpyFile open(DataFile file) {
        return open(file, file.path().toFile().length(), () -> Files.newInputStream(file.path()));
    }

    static NpyFile open(DataFile file, long length, Bytes bytes) {
        try (InputStream in = bytes.open()) {
            NpyFile array = new NpyFile(file, bytes, Header.read(in));
            array.checkLength(length);
            return array;
        } catch (IOException e) {
            throw unreadable(file, e);
        } catch (BadInputException e) {
            throw e.at(file.name());
        }
    }

    @Override
    public List<Integer> shape() {
        return header.shape();
    }

    @Override
    public boolean isComplex() {
        return header.type().isComplex();
    }

    @Override
    public void forEach(Visitor visitor) {
        NumberType type = header.type();
        int[] sizes = shape().stream().mapToInt(Integer::intValue).toArray();
        int stored = 0;
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(header.order());
        try (InputStream in = bytes.open()) {
            in.skipNBytes(header.bytes());
            for (long left = header.dataBytes(); left > 0; left -= CHUNK_BYTES) {
                int wanted = (int) Math.min(left, CHUNK_BYTES);
                if (in.readNBytes(chunk.array(), 0, wanted) < wanted) {
                    throw fault("the file was truncated while it was read.", "Run again once it is fully written.");
                }
                chunk.clear().limit(wanted);
                while (chunk.hasRemaining()) {
                    int position = header.fortranOrder() ? inCOrder(stored++, sizes) : stored++;
                    visitor.visit(position, type.next(chunk), type.isComplex() ? type.next(chunk) : 0);
                }
            }
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Converts a position in Fortran order, in which the first axis runs fastest. */
    static int inCOrder(int stored, int[] sizes) {
        int position = 0;
        int rest = stored;
        for (int size : sizes) {
            position = position * size + rest % size;
            rest /= size;
        }
        return position;
    }

    @Override
    public void requireFinite(int position, double re, double im) {
        if (!Double.isFinite(re) || !Double.isFinite(im)) {
            throw fault(
                    "the value at " + Arrays.toString(index(position, shape())) + " is "
                            + (Double.isNaN(re) || Double.isNaN(im) ? "NaN." : "infinite."),
                    "Remove or replace such values; numpy.argwhere(~numpy.isfinite(a)) lists them all.");
        }
    }

    private void checkLength(long actual) {
        long expected = header.bytes() + header.dataBytes();
        String lengths = "expected " + expected + " bytes for " + header.type().numpyName() + " of shape "
                + Header.tuple(shape()) + ", but it has " + actual + ".";
        if (actual < expected) {
            throw new BadInputException("the file is truncated in its data: " + lengths, Header.COPY_AGAIN);
        }
        if (actual > expected) {
            throw new BadInputException(
                    "the file has extra bytes after its data: " + lengths,
                    "If it holds several arrays, join them with numpy.concatenate and save them once. If not, copy it again.");
        }
    }

    /** Of a position in C order, counted from 0. */
    static int[] index(int position, List<Integer> shape) {
        int[] index = new int[shape.size()];
        int rest = position;
        for (int axis = index.length - 1; axis >= 0; axis--) {
            index[axis] = rest % shape.get(axis);
            rest /= shape.get(axis);
        }
        return index;
    }

    private BadInputException fault(String problem, String fix) {
        return new BadInputException(problem, fix).at(file.name());
    }

    static BadInputException unreadable(DataFile file, IOException cause) {
        return new BadInputException(
                        "the file cannot be read (" + cause.getMessage() + ").",
                        cause instanceof ZipException || cause instanceof EOFException
                                ? "It is damaged, so copy it again."
                                : "Check that it is still there, and that you may read it.")
                .at(file.name());
    }
}
