package org.smradio.hw.common;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Zeroed memory that C can see, for a struct, a result or samples. Passing its address to a native method allocates
 * nothing. The garbage collector frees it, so keep the block reachable for as long as C holds the address.
 */
public final class NativeBlock {
    /** Reads and writes at any address, without an object for each. */
    public static final Pointer MEMORY = new Pointer(0);

    private final ByteBuffer bytes;
    private final long address;

    public NativeBlock(int size) {
        bytes = ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
        address = Pointer.nativeValue(Native.getDirectBufferPointer(bytes));
    }

    /** A C string. */
    public static NativeBlock of(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        NativeBlock block = new NativeBlock(encoded.length + 1);
        block.bytes.put(0, encoded);
        return block;
    }

    /** The memory itself, in the machine's byte order. */
    public ByteBuffer bytes() {
        return bytes;
    }

    public long address() {
        return address;
    }

    public int size() {
        return bytes.capacity();
    }

    /** The C string at its start. One that fills the block needs no terminator. */
    public String text() {
        byte[] encoded = new byte[size()];
        bytes.get(0, encoded);
        return Native.toString(encoded, "UTF-8");
    }
}
