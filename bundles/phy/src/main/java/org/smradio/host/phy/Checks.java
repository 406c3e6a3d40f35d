package org.smradio.host.phy;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.smradio.api.signal.BitBatch;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.phy.config.Scheme;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.StageException;

/**
 * Checks the output of plugins, so that an invalid value is reported under the plugin's name and never counted as
 * errors.
 */
public final class Checks {
    private static final VarHandle EIGHT = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private Checks() {}

    /** One multiply-add for each value will do, since NaN or ∞ times anything, even 0, leaves Σ re·im not finite. */
    public static boolean isFinite(ComplexBatch batch) {
        return Float.isFinite(VectorOperations.dot(batch.re(), 0, batch.im(), 0, batch.re().length));
    }

    /** With the name of one value, such as "a gain". */
    public static void requireFinite(Stage<?> stage, String value, ComplexBatch batch) {
        if (!isFinite(batch)) {
            throw new StageException(stage, "gave " + value + " that is NaN or infinite");
        }
    }

    /** For a signal that the waveform made from the precoder's vectors. The usual case costs one pass. */
    public static void requireFinite(Scheme scheme, ComplexBatch vectors, ComplexBatch signal) {
        if (!isFinite(signal)) {
            requireFinite(scheme.precoder(), "a vector", vectors);
            requireFinite(scheme.waveform(), "a sample", signal);
        }
    }

    public static void requireBits(Stage<?> code, BitBatch batch) {
        byte[] bits = batch.bits();
        long any = 0;
        for (int at = 0; at < bits.length; at += Long.BYTES) {
            any |= (long) EIGHT.get(bits, at);
        }
        if ((any & ~0x0101010101010101L) != 0) {
            throw new StageException(code, "gave a bit that is neither 0 nor 1");
        }
    }
}
