package org.smradio.hw.hackrf;

import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The two functions that libhackrf calls. They are constants, so they cannot be collected, and they find their ring by
 * the number that they get as their context. They only copy.
 */
final class Callbacks {
    /** Reads and writes at any address, without an object for each. */
    static final Pointer MEMORY = new Pointer(0);

    static final Hackrf.BlockCallback RX_CALLBACK = attached(Callbacks::onReceive);
    static final Hackrf.BlockCallback TX_CALLBACK = attached(Callbacks::onTransmit);

    private static final int CONTINUE = 0;
    private static final int STOP = -1;

    private record Lane(Ring ring, int index) {}

    /** A USB bus takes 127 devices. */
    private static final AtomicReferenceArray<Lane> LANES = new AtomicReferenceArray<>(256);

    private Callbacks() {}

    /** The context for a lane of a ring. It is {@link #release}d once its board is closed. */
    static int register(Ring ring, int index) {
        Lane lane = new Lane(ring, index);
        for (int context = 0; context < LANES.length(); context++) {
            if (LANES.compareAndSet(context, null, lane)) {
                return context;
            }
        }
        throw new IllegalStateException("More than " + LANES.length() + " boards are open");
    }

    static void release(int context) {
        LANES.set(context, null);
    }

    private static int onReceive(long transfer) {
        return exchange(transfer, Hackrf.TRANSFER_RX_CTX, MEMORY.getInt(transfer + Hackrf.TRANSFER_VALID_LENGTH));
    }

    /** Always a whole block: the library would keep a short one's length for its later transfers. */
    private static int onTransmit(long transfer) {
        int bytes = MEMORY.getInt(transfer + Hackrf.TRANSFER_BUFFER_LENGTH);
        MEMORY.setInt(transfer + Hackrf.TRANSFER_VALID_LENGTH, bytes);
        return exchange(transfer, Hackrf.TRANSFER_TX_CTX, bytes);
    }

    private static int exchange(long transfer, int contextField, int bytes) {
        Lane lane = LANES.get((int) MEMORY.getLong(transfer + contextField));
        if (lane == null) {
            return STOP;
        }
        long buffer = MEMORY.getLong(transfer + Hackrf.TRANSFER_BUFFER);
        lane.ring().exchange(lane.index(), buffer, bytes / Hackrf.SAMPLE_BYTES);
        return CONTINUE;
    }

    /** Keeps the USB thread attached to the JVM, since each callback would otherwise create a Java thread. */
    private static Hackrf.BlockCallback attached(Hackrf.BlockCallback callback) {
        Native.setCallbackThreadInitializer(callback, new CallbackThreadInitializer(true, false, "smradio-hackrf-usb"));
        return callback;
    }
}
