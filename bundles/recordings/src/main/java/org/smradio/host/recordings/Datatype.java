package org.smradio.host.recordings;

import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How one sample of one channel is stored: SigMF's dataset formats. */
record Datatype(boolean complex, Part part, ByteOrder order) {
    static final Datatype CF32_LE = new Datatype(true, Part.F32, ByteOrder.LITTLE_ENDIAN);
    static final String EXAMPLES = "Use a SigMF type such as cf32_le, ci16_le, ci8 or cu8.";

    private static final Pattern SIGMF = Pattern.compile("([cr])(f32|f64|i32|i16|u32|u16|i8|u8)(?:[_-]?([lb])e)?");

    /** The names that UHD, SoapySDR, GNU Radio and NumPy use, beside sc16, cs16 and the like. */
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "fc32",
            "cf32",
            "cfile",
            "cf32",
            "gr_complex",
            "cf32",
            "complex64",
            "cf32",
            "fc64",
            "cf64",
            "complex128",
            "cf64");

    /** One real number. */
    enum Part {
        I8,
        U8,
        I16,
        U16,
        I32,
        U32,
        F32,
        F64;

        int bits() {
            return switch (this) {
                case I8, U8 -> 8;
                case I16, U16 -> 16;
                case I32, U32, F32 -> 32;
                case F64 -> 64;
            };
        }
    }

    /** Little-endian unless the name says otherwise. */
    static Optional<Datatype> named(String name) {
        String plain = name.strip().toLowerCase(Locale.ROOT).replaceFirst("^(sc|cs)(?=\\d+$)", "ci");
        Matcher match = SIGMF.matcher(OTHER_NAMES.getOrDefault(plain, plain));
        if (!match.matches()) {
            return Optional.empty();
        }
        Part part = Part.valueOf(match.group(2).toUpperCase(Locale.ROOT));
        boolean big = part.bits() > 8 && "b".equals(match.group(3));
        return Optional.of(
                new Datatype(match.group(1).equals("c"), part, big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    int partBytes() {
        return part.bits() / 8;
    }

    int bytes() {
        return (complex ? 2 : 1) * partBytes();
    }

    /** SigMF's name. */
    @Override
    public String toString() {
        String ending = part.bits() == 8 ? "" : order == ByteOrder.BIG_ENDIAN ? "_be" : "_le";
        return (complex ? "c" : "r") + part.name().toLowerCase(Locale.ROOT) + ending;
    }
}
