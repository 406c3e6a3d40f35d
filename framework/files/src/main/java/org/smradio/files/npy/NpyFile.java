package org.smradio.files.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;

/**
 * An array of numbers in NumPy's {@code .npy} format, versions 1 to 3: complex, real or integer, in either byte order,
 * in C or Fortran order. The header may have up to 64 KiB, and the array from 1 to 2²⁸ values. Immutable; it keeps
 * neither the values nor an open file.
 *
 * <p>Every fault is a {@link BadInputException} that starts with the file's name.
 */
public final class NpyFile {
    /** A whole number of values of any type. */
    private static final int CHUNK_BYTES = 1 << 16;

    private final DataFile file;
    private final Header header;

    /** Takes the values of an array. */
    @FunctionalInterface
    public interface Visitor {
        /** Takes one value, with its position in C order: the last axis runs fastest. */
        void visit(int position, double re, double im);
    }

    private NpyFile(DataFile file, Header header) {
        this.file = file;
        this.header = header;
    }

    /** Reads only the header, and checks it against the file's length. */
    public static NpyFile open(DataFile file) {
        try (InputStream in = Files.newInputStream(file.path())) {
            NpyFile array = new NpyFile(file, Header.read(in));
            array.checkLength(Files.size(file.path()));
            return array;
        } catch (IOException e) {
            throw unreadable(file, e);
        } catch (BadInputException e) {
            throw e.at(file.name());
        }
    }

    /** The size of each axis, at least 1. */
    public List<Integer> shape() {
        return header.shape();
    }

    /** Whether the file stores imaginary parts. */
    public boolean isComplex() {
        return header.type().isComplex();
    }

    /** Streams all values as they are, in the order in which the file stores them. */
    public void forEach(Visitor visitor) {
        NumberType type = header.type();
        int[] sizes = shape().stream().mapToInt(Integer::intValue).toArray();
        int stored = 0;
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(header.order());
        try (InputStream in = Files.newInputStream(file.path())) {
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
    private static int inCOrder(int stored, int[] sizes) {
        int position = 0;
        int rest = stored;
        for (int size : sizes) {
            position = position * size + rest % size;
            rest /= size;
        }
        return position;
    }

    /** Refuses a value that is NaN or infinite, and names its index. */
    public void requireFinite(int position, double re, double im) {
        if (!Double.isFinite(re) || !Double.isFinite(im)) {
            throw fault(
                    "the value at " + index(position) + " is "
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
                    "the file goes on after its data: " + lengths,
                    "If it holds several arrays, join them with numpy.concatenate and save them once. If not, copy it again.");
        }
    }

    /** As NumPy takes it: {@code [3, 0, 1]}. */
    private String index(int position) {
        int[] index = new int[shape().size()];
        int rest = position;
        for (int axis = index.length - 1; axis >= 0; axis--) {
            index[axis] = rest % shape().get(axis);
            rest /= shape().get(axis);
        }
        return Arrays.toString(index);
    }

    private BadInputException fault(String problem, String fix) {
        return new BadInputException(problem, fix).at(file.name());
    }

    private static BadInputException unreadable(DataFile file, IOException cause) {
        return new BadInputException(
                        "the file cannot be read (" + cause.getMessage() + ").",
                        "Check that it is still there, and that you may read it.")
                .at(file.name());
    }
}
