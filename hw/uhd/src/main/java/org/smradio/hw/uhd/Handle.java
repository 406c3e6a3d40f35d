package org.smradio.hw.uhd;

import java.io.IOException;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongToIntFunction;
import org.smradio.hw.common.NativeBlock;

/** One of the library's objects, as the slot that holds its handle. */
final class Handle extends OutParams implements AutoCloseable {
    private static final int TEXT_BYTES = 2048;

    /** A C function that fills a buffer with text. */
    interface Text {
        int copy(long address, long size);
    }

    /** A C function that fills a buffer with the last error of an object. */
    interface LastError {
        int copy(long handle, long address, long size);
    }

    /** An action on a native address. */
    interface Use {
        void apply(long address) throws IOException;
    }

    private final LongConsumer free;

    Handle(LongToIntFunction make, LongConsumer free) throws IOException {
        this.free = free;
        check(make.applyAsInt(address()));
    }

    long value() {
        return asLong();
    }

    @Override
    public void close() {
        try {
            free.accept(address());
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** For a function that has no handle to keep its error in. */
    static void check(int code) throws IOException {
        if (code != Uhd.UHD_ERROR_NONE) {
            throw error(code, Uhd::getLastError);
        }
    }

    /** For a function that keeps its error in this object. */
    void check(int code, LastError lastError) throws IOException {
        if (code != Uhd.UHD_ERROR_NONE) {
            throw error(code, (text, size) -> lastError.copy(value(), text, size));
        }
    }

    /** The library's error text, on one line. */
    private static IOException error(int code, Text lastError) {
        String message = text(lastError)
                .replaceAll("\\s*-{3,}>\\s*", " ")
                .replaceAll("\\s+", " ")
                .strip();
        // Any call that succeeds, on any thread, puts "None" in the library's one global message.
        return new IOException(message.isEmpty() || message.equals("None") ? "UHD's error " + code + "." : message);
    }

    /** A list that a function puts into the slot of a string vector. */
    static List<String> strings(Use fill) throws IOException {
        try (Handle vector = new Handle(Uhd::stringVectorMake, Uhd::stringVectorFree)) {
            fill.apply(vector.address());
            OutParams size = new OutParams();
            check(Uhd.stringVectorSize(vector.value(), size.address()));
            List<String> strings = new ArrayList<>();
            while (strings.size() < size.asLong()) {
                strings.add(text((address, room) -> Uhd.stringVectorAt(vector.value(), strings.size(), address, room)));
            }
            return strings;
        }
    }

    private static String text(Text function) {
        NativeBlock buffer = new NativeBlock(TEXT_BYTES);
        function.copy(buffer.address(), buffer.size());
        return buffer.text();
    }
}
