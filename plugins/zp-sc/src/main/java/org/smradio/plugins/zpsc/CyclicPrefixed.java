package org.smradio.plugins.zpsc;

import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.CirculantView;
import org.smradio.dsp.Dft;
import org.smradio.dsp.Rows;

/** Sends each frame's K vectors after a copy of the last P − 1. The receiver drops that prefix, and takes the DFT. */
final class CyclicPrefixed implements Waveform {
    private final Numerology numerology;
    private final int frames;
    private final ChannelEstimate estimate;
    private final CirculantView observation;

    /** {@code [bin][tap]}. */
    private final ComplexTable tapsToBins;

    private final ComplexBatch taps;
    private final ComplexBatch bins;
    private final Dft dft;

    CyclicPrefixed(Numerology numerology, int frames, ChannelEstimate estimate) {
        this.numerology = numerology;
        this.frames = frames;
        this.estimate = estimate;
        int uses = numerology.uses();
        int rx = estimate.gains().rows();
        int tx = estimate.gains().columns();
        observation = new CirculantView(new ComplexBatch(frames * uses, rx, tx), estimate.noiseVariance());
        taps = new ComplexBatch(numerology.prefix() + 1, rx, tx);
        ComplexTable turns = new ComplexTable(1, uses, (row, i) -> Complex.polar(1, -2 * Math.PI * i / uses));
        tapsToBins = new ComplexTable(uses, taps.count(), (bin, tap) -> turns.get(0, bin * tap % uses));
        bins = new ComplexBatch(uses, rx);
        dft = Dft.forward(bins);
    }

    @Override
    public Numerology numerology() {
        return numerology;
    }

    @Override
    public void modulate(ComplexBatch vectors, ComplexBatch samples) {
        int uses = numerology.uses();
        for (int frame = 0; frame < frames; frame++) {
            int start = frame * numerology.samples();
            // From the back, because a prefix that is longer than the frame repeats it.
            for (int left = numerology.samples(); left > 0; left -= uses) {
                int length = Math.min(left, uses);
                samples.copyFrom(vectors, (frame + 1) * uses - length, start + left - length, length);
            }
        }
    }

    @Override
    public ChannelEstimate estimate() {
        return estimate;
    }

    @Override
    public void demodulate(ComplexBatch samples) {
        int uses = numerology.uses();
        for (int frame = 0; frame < frames; frame++) {
            bins.copyFrom(samples, frame * numerology.samples() + numerology.prefix(), 0, uses);
            dft.apply(bins, bins);
            observation.received().copyFrom(bins, 0, frame * uses, uses);
            taps.copyFrom(estimate.gains(), frame * taps.count(), 0, taps.count());
            Rows.combine(tapsToBins, 0, uses, taps, observation.channel(), frame * uses);
        }
    }

    @Override
    public CirculantView observation() {
        return observation;
    }
}
