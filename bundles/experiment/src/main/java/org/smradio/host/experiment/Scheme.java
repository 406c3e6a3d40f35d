package org.smradio.host.experiment;

import org.smradio.api.stage.CodeContext;
import org.smradio.api.stage.CodePlugin;
import org.smradio.host.phy.plugin.Stage;

/** How a link turns a frame's bytes into samples: all that its two ends must agree on. */
public record Scheme(TransmitPlan transmit, Stage<CodePlugin> code) {
    /** One line for {@link LinkReader#withScheme}. Equal settings give equal text in any process. */
    public String text() {
        return SchemeText.of(this);
    }

    public static CodeContext codeContext(Transmitter transmitter) {
        return new CodeContext(
                transmitter.uses() * transmitter.precoder().alphabet().bitsPerUse());
    }
}
