package org.smradio.plugins.waveforms;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.WaveformPlugin;

/** The waveform {@code sc-fdma}. */
@Component(service = WaveformPlugin.class)
public final class ScFdmaPlugin extends MulticarrierPlugin {
    public ScFdmaPlugin() {
        super("sc-fdma", "Localised SC-FDMA: OFDM with DFT spreading over all occupied subcarriers.", true);
    }
}
