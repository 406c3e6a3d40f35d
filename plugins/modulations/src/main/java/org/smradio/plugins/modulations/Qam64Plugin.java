package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code 64qam}. */
@Component(service = ModulationPlugin.class)
public final class Qam64Plugin extends FixedModulation {
    public Qam64Plugin() {
        super("64qam", "A grid of 8 × 8 points, labelled as in 3GPP TS 38.211.", Constellations.gridQam(6));
    }
}
