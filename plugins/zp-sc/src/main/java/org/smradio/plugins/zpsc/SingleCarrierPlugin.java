package org.smradio.plugins.zpsc;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.BandedView;

/** The waveforms {@code zp-sc} and {@code cp-sc}. */
public abstract class SingleCarrierPlugin implements WaveformPlugin {
    static final Param<Integer> SYMBOLS =
            Param.integer("symbols").range(1, 32768).help("Number of channel uses in a frame, K.");
    static final Param<Integer> GUARD = Param.integer("guard")
            .range(0, 1024)
            .unit("samples")
            .help("Length of the guard interval. A channel of P taps needs P − 1.");
    static final Param<Double> SAMPLE_RATE = Param.number("sample_rate", 1e6)
            .range(1e-3, 1e12)
            .unit("Hz")
            .help("Sample rate. Each channel use is one sample.");

    private final Description description;

    SingleCarrierPlugin(String name, String summary) {
        description = Description.of(name, summary, SYMBOLS, GUARD, SAMPLE_RATE);
    }

    @Override
    public Description describe() {
        return description;
    }

    /** Every tap that the guard covers, for each frame, at the middle of the samples that the receiver keeps. */
    static ChannelEstimate taps(WaveformContext context, Numerology numerology) {
        List<Probe> probes = new ArrayList<>();
        for (int frame = 0; frame < context.symbols(); frame++) {
            double middle = frame * numerology.samples() + (numerology.prefix() + numerology.samples() - 1) / 2.0;
            for (int tap = 0; tap <= numerology.prefix() + numerology.padding(); tap++) {
                probes.add(new Probe.Tap(tap, middle / numerology.sampleRate()));
            }
        }
        return new ChannelEstimate(probes, context.antennas());
    }

    /** The waveform {@code zp-sc}. */
    @Component(service = WaveformPlugin.class)
    public static final class ZpSc extends SingleCarrierPlugin {
        public ZpSc() {
            super("zp-sc", "Single carrier, with zeros after each frame; the receiver keeps the multipath tail.");
        }

        @Override
        public Waveform create(WaveformContext context, Settings settings) {
            int uses = settings.get(SYMBOLS);
            Numerology numerology = new Numerology(uses, 0, uses, settings.get(GUARD), settings.get(SAMPLE_RATE));
            ChannelEstimate taps = taps(context, numerology);
            return new ZeroPadded(
                    numerology, taps, new BandedView(context.symbols(), uses, taps.gains(), taps.noiseVariance()));
        }
    }

    /** The waveform {@code cp-sc}. */
    @Component(service = WaveformPlugin.class)
    public static final class CpSc extends SingleCarrierPlugin {
        public CpSc() {
            super("cp-sc", "Single carrier with a cyclic prefix, equalised in the frequency domain.");
        }

        @Override
        public Waveform create(WaveformContext context, Settings settings) {
            int uses = settings.get(SYMBOLS);
            Numerology numerology = new Numerology(uses, settings.get(GUARD), uses, settings.get(SAMPLE_RATE));
            return new CyclicPrefixed(numerology, context.symbols(), taps(context, numerology));
        }
    }
}
