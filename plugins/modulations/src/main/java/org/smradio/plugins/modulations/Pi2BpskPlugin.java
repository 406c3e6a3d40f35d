package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code pi2bpsk}. */
@Component(service = ModulationPlugin.class)
public final class Pi2BpskPlugin extends FixedModulation {
    public Pi2BpskPlugin() {
        super("pi2bpsk", "BPSK, with every second use turned by 90°, for a low PAPR.", Constellations.pi2Bpsk());
    }
}
