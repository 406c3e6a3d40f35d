package myplugin;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.signal.Complex;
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
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/**
 * A waveform turns vectors into samples, and samples into an observation. This one gives y = H·x + n on each subcarrier,
 * so the receivers for OFDM work with it as they are.
 */
@Component
public final class MyPlugin implements WaveformPlugin {
    private static final Param<Integer> SUBCARRIERS =
            Param.integer("subcarriers", 72).range(4, 2048).help("Occupied subcarriers, half of the band.");
    private static final double SPACING_HZ = 15_000;

    @Override
    public Description describe() {
        return Description.of("my-plugin", "OFDM with a cyclic prefix of an eighth of the symbol.", SUBCARRIERS);
    }

    @Override
    public Support supports(WaveformContext context, Settings settings) {
        return context.symbols() == 1
                ? Support.yes()
                : Support.no("sends one symbol at a time", "Use a precoder that does not span symbols, such as sm.");
    }

    @Override
    public Waveform create(WaveformContext context, Settings settings) {
        int uses = settings.get(SUBCARRIERS);
        int body = 2 * uses;
        return new Symbols(context, new Numerology(uses, body / 8, body, body * SPACING_HZ));
    }

    /** Each thread gets its own, so it may keep buffers. A batch holds 16 symbols side by side. */
    private static final class Symbols implements CellWaveform {
        private final Numerology numerology;
        private final ChannelEstimate estimate;
        private final PerUseView observation;
        private final ComplexBatch sent;
        private final ComplexBatch heard;
        private final Dft toTime;
        private final Dft toFrequency;

        Symbols(WaveformContext context, Numerology numerology) {
            this.numerology = numerology;
            // The receiver needs the channel at each subcarrier, in the middle of the symbol.
            double middle = (numerology.prefix() + (numerology.body() - 1) / 2.0) / numerology.sampleRate();
            List<Probe> probes = new ArrayList<>();
            for (int cell = 0; cell < numerology.uses(); cell++) {
                probes.add(new Probe.Tone(tone(cell) * SPACING_HZ, middle));
            }
            estimate = new ChannelEstimate(probes, context.antennas());
            observation = new PerUseView(estimate.gains(), estimate.noiseVariance());
            sent = new ComplexBatch(numerology.body(), context.antennas().tx());
            heard = new ComplexBatch(numerology.body(), context.antennas().rx());
            toTime = Dft.inverse(sent);
            toFrequency = Dft.forward(heard);
        }

        /** Your idea may go here: a cell's distance from the carrier, in subcarriers. */
        private int tone(int cell) {
            return cell - numerology.uses() / 2;
        }

        private int bin(int cell) {
            return Math.floorMod(tone(cell), numerology.body());
        }

        /** Or here: any spreading of the uses over the cells. The observation's class must then say so. */
        @Override
        public ComplexBatch toCells(ComplexBatch vectors) {
            return vectors;
        }

        /** The offset is a fraction of a sample. With it, a simulation delays the signal exactly. */
        @Override
        public void synthesize(ComplexBatch cells, double offset, ComplexBatch samples) {
            sent.clear();
            for (int cell = 0; cell < cells.count(); cell++) {
                Complex turn = Complex.polar(1, 2 * Math.PI * tone(cell) * offset / numerology.body());
                int to = sent.offset(bin(cell));
                Rows.scale(cells, cells.offset(cell), (float) turn.re(), (float) turn.im(), sent, to, cells.stride());
            }
            toTime.apply(sent, sent);
            samples.copyFrom(sent, numerology.body() - numerology.prefix(), 0, numerology.prefix());
            samples.copyFrom(sent, 0, numerology.prefix(), numerology.body());
        }

        @Override
        public void demodulate(ComplexBatch samples) {
            heard.copyFrom(samples, numerology.prefix(), 0, numerology.body());
            toFrequency.apply(heard, heard);
            for (int cell = 0; cell < numerology.uses(); cell++) {
                observation.received().copyFrom(heard, bin(cell), cell, 1);
            }
        }

        /** Where this holds, a simulation skips the samples. Return false while you change how they are made. */
        @Override
        public boolean keepsCellsApart(Ray ray) {
            return ray.dopplerHz() == 0 && ray.delaySeconds() * numerology.sampleRate() <= numerology.prefix();
        }

        @Override
        public Numerology numerology() {
            return numerology;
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
