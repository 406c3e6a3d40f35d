package org.smradio.host.experiment;

import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;

/** How a link turns a frame's bytes into samples: all that its two ends must agree on. */
public record Scheme(TransmitPlan transmit, Stage<CodePlugin> code) {
    public static CodeContext codeContext(Transmitter transmitter) {
        return new CodeContext(
                transmitter.uses() * transmitter.precoder().alphabet().bitsPerUse());
    }
}
