package org.smradio.hw.common;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;

/** Keeps a device that could not be freed from spoiling the program's exit. */
public final class NativeExit {
    private NativeExit() {}

    /**
     * A library frees what is left when the process exits, and on a device that is gone that aborts or hangs. The handler
     * that is registered last runs first, and this one ends the process there, with its status.
     *
     * @return false where the C library has no such handler; glibc has
     */
    public static boolean skipDestructors() {
        try {
            NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
            return c.getFunction("on_exit").invokeInt(new Object[] {c.getFunction("_exit"), Pointer.NULL}) == 0;
        } catch (UnsatisfiedLinkError e) {
            return false;
        }
    }
}
