package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code 8qam}. */
@Component(service = ModulationPlugin.class)
public final class Qam8Plugin extends FixedModulation {
    public Qam8Plugin() {
        super("8qam", "A grid of 4 × 2 points, with Gray labels.", Constellations.gridQam(3));
    }
}
