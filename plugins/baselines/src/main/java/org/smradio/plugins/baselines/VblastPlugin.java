package org.smradio.plugins.baselines;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.stage.Precoder;
import org.smradio.api.stage.PrecoderContext;
import org.smradio.api.stage.PrecoderPlugin;

/** V-BLAST: one stream for each transmit antenna, each with 1/tx of the energy. */
@Component
public final class VblastPlugin implements PrecoderPlugin {
    @Override
    public Description describe() {
        return Description.of("vblast", "Spatial multiplexing: every antenna sends a point of its own.");
    }

    @Override
    public Precoder create(PrecoderContext context, Settings settings) {
        return UnitVectorPrecoders.withStreams(context.antennas().tx(), context);
    }
}
