package org.smradio.files.npy;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.IOUtils;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * A numeric variable of a MATLAB file, or a field of a struct, read by the MAT File Library. The library holds a whole
 * variable in memory, so the other variables are skipped, and this one is read only while it is needed.
 *
 * @param name such as {@code H} or {@code results.H}
 */
record MatArray(DataFile file, String name, List<Integer> shape, boolean isComplex) implements NumericArray {
    private static final int HEADER_BYTES = 128;
    private static final int COMPRESSED = 15;

    /** The most that deflate achieves. */
    private static final int MAX_COMPRESSION = 1032;

    private static final Set<MatlabType> NUMBERS = EnumSet.range(MatlabType.Double, MatlabType.UInt64);

    /** {@code start} holds the file's first bytes. */
    static MatArray open(DataFile file, Optional<String> variable, String start) {
        try {
            if (!start.startsWith("MATLAB 5.0")) {
                throw new BadInputException(
                        start.startsWith("MATLAB 7.3")
                                ? "this is a .mat file of version 7.3, which is HDF5 and cannot be read."
                                : "this is not a binary .mat file of version 5 to 7.",
                        "Load it in MATLAB or Octave, and save the array again: save('new.mat', 'H', '-v7').");
            }
            return find(file, variable);
        } catch (BadInputException e) {
            throw e.at(file.name());
        }
    }

    private static MatArray find(DataFile file, Optional<String> variable) {
        Map<String, Mat5Reader.EntryHeader> headers = new LinkedHashMap<>();
        read(file, (header, position) -> {
            if (headers.size() <= Variables.MAX_COUNT) {
                headers.put(header.getName(), header);
            }
            return false;
        });
        Variables variables = new Variables();
        headers.forEach((name, header) -> list(variables, name, header.getType(), header.getDimensions()));
        String name = variables.choose(variable.map(path -> path.split("\\.", -1)[0]));
        Mat5Reader.EntryHeader header = headers.get(name);
        if (header.getType() != MatlabType.Structure) {
            if (variable.isPresent() && !variable.get().equals(name)) {
                throw new BadInputException(
                        name + " is not a struct, so it has no fields.", "Set variable to " + name + ".");
            }
            return of(file, name, header.getType(), header.getDimensions(), header.isComplex());
        }
        Map<String, Array> fields = load(file, name);
        Variables inside = new Variables();
        fields.forEach((path, field) -> list(inside, path, field.getType(), field.getDimensions()));
        String path = inside.choose(variable.filter(given -> !given.equals(name)));
        Array field = fields.get(path);
        return of(
                file,
                path,
                field.getType(),
                field.getDimensions(),
                field instanceof Matrix matrix && matrix.isComplex());
    }

    private static void list(Variables variables, String name, MatlabType type, int[] sizes) {
        if (NUMBERS.contains(type)) {
            variables.addNumbers(name, Arrays.stream(sizes).boxed().toList());
        } else {
            variables.add(name, "(" + type + ")");
        }
    }

    private static MatArray of(DataFile file, String name, MatlabType type, int[] sizes, boolean complex) {
        if (!NUMBERS.contains(type)) {
            throw new BadInputException(
                    Variables.printable(name) + " is of the class " + type + ", and not a full array of numbers.",
                    "Save the numbers as one array. Use cat to join cells or an array of structs, and full for a sparse matrix.");
        }
        if (Arrays.stream(sizes).anyMatch(size -> size < 0)) {
            throw damaged();
        }
        return new MatArray(
                file,
                name,
                Header.checkedShape(
                        Arrays.stream(sizes).mapToObj(BigInteger::valueOf).toList()),
                complex);
    }

    /** One variable, or all fields of a struct, by their dotted names. */
    private static Map<String, Array> load(DataFile file, String variable) {
        MatFile loaded = read(file, (header, position) -> {
            boolean wanted = header.getName().equals(variable);
            if (wanted) {
                checkCompressed(file, position);
            }
            return wanted;
        });
        Map<String, Array> arrays = new LinkedHashMap<>();
        for (MatFile.Entry entry : loaded.getEntries()) {
            if (entry.getName().equals(variable)) {
                flatten(variable, entry.getValue(), arrays);
            }
        }
        return arrays;
    }

    private static void flatten(String path, Array array, Map<String, Array> arrays) {
        if (array instanceof Struct struct && struct.getNumElements() == 1) {
            struct.getFieldNames().forEach(field -> flatten(path + "." + field, struct.get(field), arrays));
        } else {
            arrays.put(path, array);
        }
    }

    /** The filter gets each variable's header, and a position in the file that lies within that variable. */
    private static MatFile read(DataFile file, BiPredicate<Mat5Reader.EntryHeader, Long> filter) {
        Budget budget = new Budget(file.path().toFile().length());
        try (Source source =
                Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(file.path())), 1 << 16)) {
            return Mat5.newReader(source)
                    .setBufferAllocator(budget)
                    .disableSubsystemProcessing()
                    .setEntryFilter(header -> filter.test(header, source.getPosition()))
                    .readMat();
        } catch (IOException | OutOfMemoryError | StackOverflowError e) {
            // The library trusts the sizes and the nesting that a file claims.
            throw budget.asked > budget.limit || e instanceof OutOfMemoryError
                    ? new BadInputException(
                            "a variable does not fit in half of Java's heap, which is " + (budget.limit >> 20)
                                    + " MB, or the file is damaged.",
                            "Save fewer values, or give Java more memory, as in SMRADIO_JAVA_OPTS=-Xmx8g.")
                    : damaged();
        }
    }

    /** The library stops before the checksum of a compressed variable, so damage would pass as other numbers. */
    private static void checkCompressed(DataFile file, long position) {
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file.path()))) {
            byte[] header = new byte[HEADER_BYTES];
            in.readFully(header);
            ByteBuffer tag = ByteBuffer.allocate(8)
                    .order(header[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            for (long end = HEADER_BYTES; end < position; ) {
                in.readFully(tag.array());
                long length = Integer.toUnsignedLong(tag.getInt(4));
                end += tag.capacity() + length;
                if (end < position) {
                    in.skipNBytes(length);
                } else if (tag.getInt(0) == COMPRESSED) {
                    drain(new InflaterInputStream(new BufferedInputStream(in)));
                }
            }
        } catch (IOException e) {
            throw damaged();
        }
    }

    /** A variable that is longer than the heap is refused when it is read, so it need not be inflated to its end. */
    private static void drain(InputStream inflated) throws IOException {
        try (inflated) {
            IOUtils.skip(inflated, Runtime.getRuntime().maxMemory());
        }
    }

    private static BadInputException damaged() {
        return new BadInputException(
                "the .mat file is damaged or truncated.",
                "Copy it again, or save it again: save('new.mat', 'H', '-v7').");
    }

    @Override
    public boolean dropsTrailingAxes() {
        return true;
    }

    @Override
    public void forEach(NpyFile.Visitor visitor) {
        Matrix matrix;
        try {
            if (!(load(file, name.split("\\.", -1)[0]).get(name) instanceof Matrix found)
                    || !Arrays.stream(found.getDimensions()).boxed().toList().equals(shape)) {
                throw damaged();
            }
            matrix = found;
        } catch (BadInputException e) {
            throw e.at(file.name());
        }
        int[] sizes = matrix.getDimensions();
        for (int stored = 0; stored < matrix.getNumElements(); stored++) {
            double re;
            double im;
            try {
                re = matrix.getDouble(stored);
                im = matrix.getImaginaryDouble(stored);
            } catch (IllegalArgumentException notNumbers) {
                throw damaged().at(file.name());
            }
            visitor.visit(NpyFile.inCOrder(stored, sizes), re, im);
        }
    }

    @Override
    public void requireFinite(int position, double re, double im) {
        if (!Double.isFinite(re) || !Double.isFinite(im)) {
            String index = Arrays.stream(NpyFile.index(position, shape))
                    .mapToObj(each -> Integer.toString(each + 1))
                    .collect(Collectors.joining(", ", "(", ")"));
            throw new BadInputException(
                            name + index + " is " + (Double.isNaN(re) || Double.isNaN(im) ? "NaN." : "infinite."),
                            "Remove or replace such values; find(~isfinite(" + name + ")) lists them all.")
                    .at(file.name());
        }
    }

    /** Gives the library at most half of the heap, since the caller copies what it reads. */
    private static final class Budget implements BufferAllocator {
        private final long limit = Runtime.getRuntime().maxMemory() / 2;
        private final long fileBytes;
        private long asked;

        Budget(long fileBytes) {
            this.fileBytes = fileBytes;
        }

        @Override
        public ByteBuffer allocate(int bytes) {
            if (bytes > MAX_COMPRESSION * fileBytes) {
                throw damaged();
            }
            asked += bytes;
            if (asked > limit) {
                throw new IllegalStateException("Past the limit");
            }
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {
            asked -= buffer.capacity();
        }
    }
}
