package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code bpsk}. */
@Component(service = ModulationPlugin.class)
public final class BpskPlugin extends FixedModulation {
    public BpskPlugin() {
        super("bpsk", "Two points on the real axis.", Constellations.bpsk());
    }
}
