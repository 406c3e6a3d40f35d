package org.smradio.plugins.zpsc;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.dsp.Equalizer;

/** The receiver {@code zf} on zero-padded frames. */
@Component(service = ReceiverPlugin.class)
public final class BandedZfPlugin extends BandedLinearPlugin {
    public BandedZfPlugin() {
        super("zf", "Zero forcing over a zp-sc frame. Needs rx·(K + P − 1) ≥ tx·K.", Equalizer.Criterion.ZF);
    }
}
