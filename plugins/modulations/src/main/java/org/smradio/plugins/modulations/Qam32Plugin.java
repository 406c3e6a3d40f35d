package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code 32qam}. */
@Component(service = ModulationPlugin.class)
public final class Qam32Plugin extends FixedModulation {
    public Qam32Plugin() {
        super("32qam", "The cross: a grid of 6 × 6 points without its corners.", Constellations.crossQam32());
    }
}
