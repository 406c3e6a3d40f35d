package org.smradio.plugins.modulations;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.stage.ModulationPlugin;

/** The modulation {@code qpsk}. */
@Component(service = ModulationPlugin.class)
public final class QpskPlugin extends FixedModulation {
    public QpskPlugin() {
        super("qpsk", "Four points, labelled as in 3GPP TS 38.211.", Constellations.gridQam(2));
    }
}
