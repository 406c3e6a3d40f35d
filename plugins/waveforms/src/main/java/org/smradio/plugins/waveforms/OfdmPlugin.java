package org.smradio.plugins.waveforms;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.WaveformPlugin;

/** The waveform {@code ofdm}. */
@Component(service = WaveformPlugin.class)
public final class OfdmPlugin extends MulticarrierPlugin {
    public OfdmPlugin() {
        super("ofdm", "OFDM with a cyclic prefix: one channel use on each subcarrier.", false);
    }
}
