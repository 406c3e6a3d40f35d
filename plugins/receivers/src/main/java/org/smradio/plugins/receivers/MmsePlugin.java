package org.smradio.plugins.receivers;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.dsp.Equalizer;

/** The receiver {@code mmse}. */
@Component(service = ReceiverPlugin.class)
public final class MmsePlugin extends LinearPlugin {
    public MmsePlugin() {
        super(
                Description.of("mmse", "Unbiased linear MMSE equalisation, with a nearest-vector decision."),
                Equalizer.Criterion.MMSE);
    }
}
