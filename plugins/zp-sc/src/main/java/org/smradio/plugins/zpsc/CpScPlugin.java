package org.smradio.plugins.zpsc;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Settings;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;

/** The waveform {@code cp-sc}. */
@Component(service = WaveformPlugin.class)
public final class CpScPlugin extends SingleCarrierPlugin {
    public CpScPlugin() {
        super("cp-sc", "Single carrier with a cyclic prefix, equalised in the frequency domain.");
    }

    @Override
    public Waveform create(WaveformContext context, Settings settings) {
        int uses = settings.get(SYMBOLS);
        Numerology numerology = new Numerology(uses, settings.get(GUARD), uses, settings.get(SAMPLE_RATE));
        return new CyclicPrefixed(numerology, context.symbols(), taps(context, numerology));
    }
}
