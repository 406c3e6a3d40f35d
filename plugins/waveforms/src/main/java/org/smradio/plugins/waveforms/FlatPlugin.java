package org.smradio.plugins.waveforms;

import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;

/** The waveform {@code flat}. */
@Component
public final class FlatPlugin implements WaveformPlugin {
    private static final Param<Double> SAMPLE_RATE = Param.number("sample_rate", 1e6)
            .range(1e-3, 1e12)
            .unit("Hz")
            .help("Uses per second; it matters only under Doppler.");

    @Override
    public Description describe() {
        return Description.of("flat", "A narrowband link: each use is one sample, through one matrix.", SAMPLE_RATE);
    }

    @Override
    public Waveform create(WaveformContext context, Settings settings) {
        return new Flat(context, new Numerology(1, 0, 1, settings.get(SAMPLE_RATE)));
    }
}
