package org.smradio.plugins.halfsymbol;

import java.util.ArrayList;
import java.util.List;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.SwitchSchedule;
import org.smradio.api.stage.SwitchedWaveform;

/** Both ends of half-symbol SM-OFDM, for one symbol in each lane. */
final class HalfSymbolWaveform implements SwitchedWaveform {
    private final Numerology numerology;
    private final HalfSymbolTransmitter transmitter;
    private final ChannelEstimate estimate;
    private final HalfSymbolView view;
    private final HalfSeparator separator;

    HalfSymbolWaveform(SymbolLayout layout, double alpha) {
        numerology = layout.numerology();
        Complex rotation = Complex.polar(1, alpha);
        transmitter = new HalfSymbolTransmitter(layout, rotation);
        estimate = new ChannelEstimate(probes(layout), layout.antennas());
        view = new HalfSymbolView(layout, rotation, estimate.noiseVariance());
        separator = new HalfSeparator(view);
    }

    /** Every tap at the middle of the first half, then at the middle of the second. */
    private static List<Probe> probes(SymbolLayout layout) {
        List<Probe> probes = new ArrayList<>();
        for (int half = 0; half < SymbolLayout.HALVES; half++) {
            double middle = layout.start(half) + (layout.halfLength() - 1) / 2.0;
            for (int delay = 0; delay < layout.taps(); delay++) {
                probes.add(new Probe.Tap(delay, middle / layout.numerology().sampleRate()));
            }
        }
        return probes;
    }

    @Override
    public Numerology numerology() {
        return numerology;
    }

    @Override
    public int lookAhead() {
        return 1;
    }

    @Override
    public SwitchSchedule schedule() {
        return transmitter.schedule();
    }

    @Override
    public ComplexBatch toStreams(ComplexBatch vectors) {
        return transmitter.toStreams(vectors);
    }

    @Override
    public ChannelEstimate estimate() {
        return estimate;
    }

    @Override
    public void demodulate(ComplexBatch samples) {
        separator.separate(samples, estimate.gains());
    }

    @Override
    public HalfSymbolView observation() {
        return view;
    }
}
