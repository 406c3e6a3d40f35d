package org.smradio.hw.soapy;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.smradio.api.BadInputException;
import org.smradio.hw.common.NativeBlock;

/** Checks calls to SoapySDR for errors, and frees their results. The library keeps the last error for each thread. */
final class SoapyCalls {
    private SoapyCalls() {}

    static void bind() {
        Soapy.LIBRARY.bind();
        String version = Soapy.abiVersion();
        // The parameters of setupStream changed with 0.8.
        if (!version.matches("0\\.8(\\D.*)?")) {
            throw new BadInputException(
                    "The installed SoapySDR has the interface %s, and smradio needs 0.8.".formatted(version),
                    "Install SoapySDR 0.8, or set SMRADIO_LIBSOAPYSDR to its file.");
        }
    }

    /** Passes on the result of a call that has just returned, unless the driver threw. */
    static <T> T checked(T result) throws IOException {
        checkThrown();
        return result;
    }

    /** For a function that returns 0 or an error. */
    static void check(int code) throws IOException {
        if (code != 0) {
            throw error(code);
        }
    }

    static void checkThrown() throws IOException {
        if (Soapy.lastStatus() != 0) {
            throw error(Soapy.lastStatus());
        }
    }

    static IOException error(int code) {
        String message = Soapy.lastError().replaceAll("\\s+", " ").strip();
        return new IOException(message.isEmpty() ? "SoapySDR's error " + code + "." : message);
    }

    /** Reads and frees a string that a call has just returned. */
    static String text(long address) throws IOException {
        if (address == 0) {
            throw error(Soapy.lastStatus());
        }
        String text = new Pointer(address).getString(0, "UTF-8");
        Soapy.free(address);
        return text;
    }

    /** The strings from a function that takes the address of their count. */
    static List<String> strings(LongUnaryOperator function) throws IOException {
        NativeBlock cell = new NativeBlock(Long.BYTES);
        long array = checked(function.applyAsLong(cell.address()));
        int count = (int) cell.bytes().getLong(0);
        List<String> strings = count == 0 ? List.of() : List.of(new Pointer(array).getStringArray(0, count, "UTF-8"));
        cell.bytes().putLong(0, array);
        Soapy.clearStrings(cell.bytes(), count);
        return strings;
    }

    /** Each device that matches, as {@code key=value, key=value}. */
    static List<String> enumerate(String args) throws IOException {
        NativeBlock length = new NativeBlock(Long.BYTES);
        long list = checked(Soapy.enumerateStrArgs(args, length.address()));
        long count = length.bytes().getLong(0);
        try {
            List<String> found = new ArrayList<>();
            for (long i = 0; i < count; i++) {
                found.add(text(Soapy.kwargsToString(list + i * Soapy.KWARGS_SIZE)));
            }
            return found;
        } finally {
            Soapy.clearKwargsList(list, count);
        }
    }
}
