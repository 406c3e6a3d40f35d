package org.smradio.api.stage;

import java.util.List;
import org.smradio.api.Param;
import org.smradio.api.Plugin;

/** Provides an error-correcting code. */
public interface CodePlugin extends Plugin<CodeContext, Code> {
    /**
     * The parameters that affect only the decoder. A transmitter does not announce them, so the receiving side
     * keeps its own values, and one recording can be decoded with any of them.
     */
    default List<Param<?>> decoderParams() {
        return List.of();
    }
}
