package org.smradio.plugins.waveforms;

import java.util.List;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.CellWaveform;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Ray;
import org.smradio.api.stage.Waveform;
import org.smradio.api.stage.WaveformContext;
import org.smradio.api.stage.WaveformPlugin;
import org.smradio.api.view.CellView;
import org.smradio.api.view.PerUseView;

/** The waveform {@code flat}. */
@Component
public final class FlatPlugin implements WaveformPlugin {
    private static final Param<Double> SAMPLE_RATE = Param.number("sample_rate", 1e6)
            .range(1e-3, 1e12)
            .unit("Hz")
            .help("Channel uses per second. It matters only under Doppler.");

    @Override
    public Description describe() {
        return Description.of(
                "flat", "A narrowband link with flat fading. Each channel use is one sample.", SAMPLE_RATE);
    }

    @Override
    public Waveform create(WaveformContext context, Settings settings) {
        return new Flat(context, new Numerology(1, 0, 1, settings.get(SAMPLE_RATE)));
    }

    /** A narrowband link: it sees the channel at the carrier alone, without inter-symbol interference. */
    private static final class Flat implements CellWaveform {
        private final Numerology numerology;
        private final ChannelEstimate estimate;
        private final PerUseView observation;

        Flat(WaveformContext context, Numerology numerology) {
            this.numerology = numerology;
            List<Probe> probes = IntStream.range(0, context.symbols())
                    .<Probe>mapToObj(use -> new Probe.Tone(0, use / numerology.sampleRate()))
                    .toList();
            estimate = new ChannelEstimate(probes, context.antennas());
            observation = new PerUseView(estimate.gains(), estimate.noiseVariance());
        }

        @Override
        public Numerology numerology() {
            return numerology;
        }

        @Override
        public ComplexBatch toCells(ComplexBatch vectors) {
            return vectors;
        }

        @Override
        public void synthesize(ComplexBatch cells, double offset, ComplexBatch samples) {
            samples.copyFrom(cells);
        }

        @Override
        public void demodulate(ComplexBatch samples) {
            observation.received().copyFrom(samples);
        }

        @Override
        public boolean keepsCellsApart(Ray ray) {
            return true;
        }

        @Override
        public ChannelEstimate estimate() {
            return estimate;
        }

        @Override
        public CellView observation() {
            return observation;
        }
    }
}
