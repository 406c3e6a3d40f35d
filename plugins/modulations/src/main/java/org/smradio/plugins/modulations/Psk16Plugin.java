package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code 16psk}. */
@Component(service = ModulationPlugin.class)
public final class Psk16Plugin extends FixedModulation {
    public Psk16Plugin() {
        super("16psk", "Sixteen points on a circle, with Gray labels.", Constellations.psk(4));
    }
}
