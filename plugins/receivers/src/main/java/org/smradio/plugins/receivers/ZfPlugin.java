package org.smradio.plugins.receivers;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.dsp.Equalizer;

/** The receiver {@code zf}. */
@Component(service = ReceiverPlugin.class)
public final class ZfPlugin extends LinearPlugin {
    public ZfPlugin() {
        super(
                Description.of("zf", "Zero forcing, with a nearest-vector decision. Needs rx ≥ tx."),
                Equalizer.Criterion.ZF);
    }
}
