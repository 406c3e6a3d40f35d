package org.smradio.api.stage;

import java.util.List;
import org.smradio.api.Param;
import org.smradio.api.Plugin;

/** Provides an error-correcting code. */
public interface CodePlugin extends Plugin<CodeContext, Code> {
    /**
     * Those of its parameters that only choose how to decode. A transmitter does not announce them, so the receiving side
     * keeps its own values, and one recording serves them all.
     */
    default List<Param<?>> decoderParams() {
        return List.of();
    }
}
