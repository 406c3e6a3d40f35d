package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code 16qam}. */
@Component(service = ModulationPlugin.class)
public final class Qam16Plugin extends FixedModulation {
    public Qam16Plugin() {
        super("16qam", "A grid of 4 × 4 points, labelled as in 3GPP TS 38.211.", Constellations.gridQam(4));
    }
}
