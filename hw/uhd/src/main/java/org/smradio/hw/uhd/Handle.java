package org.smradio.hw.uhd;

import java.io.IOException;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongToIntFunction;
import org.smradio.hw.common.NativeBlock;

/** One of the library's objects, with the memory that holds its handle. */
final class Handle implements AutoCloseable {
    private static final int TEXT_BYTES = 2048;

    /** A C function that fills a buffer with text. */
    @FunctionalInterface
    interface Text {
        int copy(long address, long size);
    }

    /** An action on a native address. */
    @FunctionalInterface
    interface Use {
        void apply(long address) throws IOException;
    }

    private final OutParams slot = new OutParams();
    private final LongConsumer free;

    Handle(LongToIntFunction make, LongConsumer free) throws IOException {
        this.free = free;
        check(make.applyAsInt(slot.address()));
    }

    long value() {
        return slot.asLong();
    }

    long slot() {
        return slot.address();
    }

    @Override
    public void close() {
        try {
            free.accept(slot());
        } finally {
            Reference.reachabilityFence(slot);
        }
    }

    /** For a function that has no handle to keep its error in. */
    static void check(int code) throws IOException {
        if (code != Uhd.UHD_ERROR_NONE) {
            throw error(code, Uhd::getLastError);
        }
    }

    /** The library's error text, on one line. */
    static IOException error(int code, Text lastError) {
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
            fill.apply(vector.slot());
            OutParams size = new OutParams();
            check(Uhd.stringVectorSize(vector.value(), size.address()));
            List<String> strings = new ArrayList<>();
            while (strings.size() < size.asLong()) {
                strings.add(text((address, room) -> Uhd.stringVectorAt(vector.value(), strings.size(), address, room)));
            }
            return strings;
        }
    }

    /** The Boolean that a function puts into the slot of a sensor value. */
    static boolean sensor(Use read) throws IOException {
        Handle sensor = new Handle(Uhd::sensorValueMake, Uhd::sensorValueFree);
        // A read that fails has already deleted the value, and freeing it again would abort the process.
        read.apply(sensor.slot());
        try (sensor) {
            OutParams value = new OutParams();
            check(Uhd.sensorValueToBool(sensor.value(), value.address()));
            return value.asBoolean();
        }
    }

    private static String text(Text function) {
        NativeBlock buffer = new NativeBlock(TEXT_BYTES);
        function.copy(buffer.address(), buffer.size());
        return buffer.text();
    }
}
