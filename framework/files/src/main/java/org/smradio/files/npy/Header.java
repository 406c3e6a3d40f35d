package org.smradio.files.npy;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;

/**
 * All that comes before the data: the magic string, the version, the length of a dictionary such as {@code {'descr':
 * '<c8', 'fortran_order': False, 'shape': (2, 3), }}, and that dictionary.
 *
 * @param bytes the length of the whole
 */
record Header(NumberType type, ByteOrder order, boolean fortranOrder, List<Integer> shape, int bytes) {
    static final String MAGIC = "\u0093NUMPY";
    static final String COPY_AGAIN = "Copy the file again, or write it again with numpy.save.";

    private static final int MAX_DICTIONARY_BYTES = 1 << 16;
    private static final int MAX_VALUES = 1 << 28;
    private static final int MAX_DIMENSIONS = 64;

    /** Python 2 wrote an L after long integers. */
    private static final Pattern SIZE = Pattern.compile("([0-9]{1,20})L?");

    static Header read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(12 + MAX_DICTIONARY_BYTES);
        // Version 3 allows UTF-8, but only the field names of records use it.
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (text.isEmpty()) {
            throw new BadInputException("the file is empty (0 bytes).", COPY_AGAIN);
        }
        if (!text.startsWith(MAGIC) && !MAGIC.startsWith(text)) {
            throw OtherFormats.refusal(text);
        }
        requireLength(text, 8);
        int major = text.charAt(6);
        int minor = text.charAt(7);
        if (major < 1 || major > 3 || minor != 0) {
            throw new BadInputException(
                    "byte 6: the format's version is " + major + "." + minor
                            + ", and only 1.0, 2.0 and 3.0 can be read.",
                    "Write the array with numpy.lib.format.write_array(file, a, version=(1, 0)).");
        }
        int start = major == 1 ? 10 : 12;
        requireLength(text, start);
        ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long length = major == 1 ? fields.getChar(8) : Integer.toUnsignedLong(fields.getInt(8));
        if (length > MAX_DICTIONARY_BYTES) {
            throw new BadInputException(
                    "byte 8: the header claims " + length + " bytes, and the limit is " + MAX_DICTIONARY_BYTES + ".",
                    "Write a plain array of numbers with numpy.save.");
        }
        int end = start + (int) length;
        requireLength(text, end);
        return parse(text.substring(start, end), end);
    }

    private static void requireLength(String start, int least) {
        if (start.length() < least) {
            throw new BadInputException(
                    "the file is truncated in its header: expected at least " + least + " bytes, but it has "
                            + start.length() + ".",
                    COPY_AGAIN);
        }
    }

    private static Header parse(String text, int bytes) {
        if (!text.strip().startsWith("{") || !text.strip().endsWith("}")) {
            throw damaged("it is not a dictionary in braces");
        }
        String descr = entry(text, "descr", "\\[|'[!-&(-~]{1,32}'|\"[!#-~]{1,32}\"");
        return new Header(
                type(descr),
                descr.charAt(1) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                entry(text, "fortran_order", "True|False").equals("True"),
                shape(entry(text, "shape", "\\([^()]*\\)")),
                bytes);
    }

    long dataBytes() {
        return (long) shape.stream().reduce(1, Math::multiplyExact) * type.bytes();
    }

    /** As Python prints it. */
    static String tuple(List<? extends Number> sizes) {
        return sizes.stream()
                .map(Number::toString)
                .collect(Collectors.joining(", ", "(", sizes.size() == 1 ? ",)" : ")"));
    }

    private static String entry(String text, String key, String valuePattern) {
        Matcher entry = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*(" + valuePattern + ")")
                .matcher(text);
        if (!entry.find()) {
            throw damaged("it has no readable '" + key + "'");
        }
        String value = entry.group(1);
        if (entry.find()) {
            throw damaged("it has '" + key + "' twice");
        }
        return value;
    }

    private static NumberType type(String descr) {
        if (descr.equals("[")) {
            throw new BadInputException(
                    "header: the array holds records with named fields, not numbers.",
                    "Save the numbers alone, as in numpy.save('new.npy', a['real'] + 1j * a['imag']).");
        }
        String code = descr.substring(1, descr.length() - 1).replaceFirst("^[<>|=]", "");
        if (code.startsWith("O")) {
            throw new BadInputException(
                    "header: the array holds pickled Python objects, not numbers.",
                    "Give all its rows the same length, and save it with numpy.save('new.npy', numpy.array(a.tolist(), complex)).");
        }
        return NumberType.of(code)
                .orElseThrow(() -> new BadInputException(
                        "header: the type " + descr
                                + " is not complex64, complex128, a float of up to 64 bits or an integer.",
                        "Convert the array: numpy.save('new.npy', a.astype(complex))."));
    }

    private static List<Integer> shape(String tuple) {
        String[] parts = tuple.substring(1, tuple.length() - 1).split(",", -1);
        int dimensions = parts[parts.length - 1].isBlank() ? parts.length - 1 : parts.length;
        if (dimensions > MAX_DIMENSIONS) {
            throw damaged("its shape has " + dimensions + " dimensions, and the limit is " + MAX_DIMENSIONS);
        }
        List<BigInteger> sizes = new ArrayList<>();
        for (int axis = 0; axis < dimensions; axis++) {
            Matcher size = SIZE.matcher(parts[axis].strip());
            if (!size.matches()) {
                throw damaged("axis " + axis + " of its shape is not a size");
            }
            sizes.add(new BigInteger(size.group(1)));
        }
        return checkedShape(sizes);
    }

    static List<Integer> checkedShape(List<BigInteger> sizes) {
        BigInteger count = sizes.stream().reduce(BigInteger.ONE, BigInteger::multiply);
        if (count.signum() == 0) {
            throw new BadInputException(
                    "header: an array of shape " + tuple(sizes) + " holds no values.",
                    "Save an array with data in it.");
        }
        if (count.compareTo(BigInteger.valueOf(MAX_VALUES)) > 0) {
            throw new BadInputException(
                    "header: an array of shape " + tuple(sizes) + " holds " + count + " values, and the limit is "
                            + MAX_VALUES + ".",
                    "Save a part of the array.");
        }
        return sizes.stream().map(BigInteger::intValueExact).toList();
    }

    private static BadInputException damaged(String cause) {
        return new BadInputException("the header is damaged: " + cause + ".", COPY_AGAIN);
    }
}
