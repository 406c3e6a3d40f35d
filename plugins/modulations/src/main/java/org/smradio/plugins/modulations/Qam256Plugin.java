package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code 256qam}. */
@Component(service = ModulationPlugin.class)
public final class Qam256Plugin extends FixedModulation {
    public Qam256Plugin() {
        super("256qam", "A grid of 16 × 16 points, labelled as in 3GPP TS 38.211.", Constellations.gridQam(8));
    }
}
