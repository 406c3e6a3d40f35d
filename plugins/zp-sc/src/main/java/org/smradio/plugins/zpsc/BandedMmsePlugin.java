package org.smradio.plugins.zpsc;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.dsp.Equalizer;

/** The receiver {@code mmse} on zero-padded frames. */
@Component(service = ReceiverPlugin.class)
public final class BandedMmsePlugin extends BandedLinearPlugin {
    public BandedMmsePlugin() {
        super("mmse", "Linear MMSE over a zp-sc frame, unbiased for each use.", Equalizer.Criterion.MMSE);
    }
}
