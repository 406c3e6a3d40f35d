package org.smradio.files.npy;

import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.smradio.api.BadInputException;

/** What a header such as {@code {'descr': '<c8', 'fortran_order': False, 'shape': (2, 3), }} says. */
record Header(NumberType type, ByteOrder order, boolean fortranOrder, List<Integer> shape) {
    private static final int MAX_VALUES = 1 << 28;
    private static final int MAX_DIMENSIONS = 64;

    /** Python 2 wrote an L after long integers. */
    private static final Pattern SIZE = Pattern.compile("([0-9]{1,20})L?");

    static Header parse(String text) {
        if (!text.strip().startsWith("{") || !text.strip().endsWith("}")) {
            throw damaged("it is not a dictionary in braces");
        }
        String descr = entry(text, "descr", "\\[|'[!-&(-~]{1,32}'|\"[!#-~]{1,32}\"");
        return new Header(
                type(descr),
                descr.charAt(1) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                entry(text, "fortran_order", "True|False").equals("True"),
                shape(entry(text, "shape", "\\([^()]*\\)")));
    }

    int count() {
        return shape.stream().reduce(1, Math::multiplyExact);
    }

    long dataBytes() {
        return (long) count() * type.bytes();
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
        return new BadInputException("the header is damaged: " + cause + ".", Preamble.COPY_AGAIN);
    }
}
