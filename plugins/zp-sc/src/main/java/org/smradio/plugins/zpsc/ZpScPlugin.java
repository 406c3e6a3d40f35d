package org.smradio.plugins.zpsc;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Settings;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;

/** The waveform {@code zp-sc}. */
@Component(service = WaveformPlugin.class)
public final class ZpScPlugin extends SingleCarrierPlugin {
    public ZpScPlugin() {
        super("zp-sc", "Single carrier, with zeros after each frame; the receiver keeps every echo.");
    }

    @Override
    public Waveform create(WaveformContext context, Settings settings) {
        int uses = settings.get(SYMBOLS);
        Numerology numerology = new Numerology(uses, 0, uses, settings.get(GUARD), settings.get(SAMPLE_RATE));
        return new ZeroPadded(numerology, context.symbols(), taps(context, numerology));
    }
}
