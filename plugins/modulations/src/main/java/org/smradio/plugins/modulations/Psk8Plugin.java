package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code 8psk}. */
@Component(service = ModulationPlugin.class)
public final class Psk8Plugin extends FixedModulation {
    public Psk8Plugin() {
        super("8psk", "Eight points on a circle, with Gray labels.", Constellations.psk(3));
    }
}
