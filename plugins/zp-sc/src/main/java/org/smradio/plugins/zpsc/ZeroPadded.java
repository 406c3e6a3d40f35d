package org.smradio.plugins.zpsc;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.BandedView;

/** Sends each frame's K vectors as they are, and then P − 1 zeros that hold the channel's tail: (1) and (3). */
final class ZeroPadded implements Waveform {
    private final Numerology numerology;
    private final ChannelEstimate estimate;
    private final BandedView observation;

    ZeroPadded(Numerology numerology, int frames, ChannelEstimate estimate) {
        this.numerology = numerology;
        this.estimate = estimate;
        observation = new BandedView(frames, numerology.uses(), estimate.gains(), estimate.noiseVariance());
    }

    @Override
    public Numerology numerology() {
        return numerology;
    }

    @Override
    public void modulate(ComplexBatch vectors, ComplexBatch samples) {
        int uses = numerology.uses();
        for (int frame = 0; frame < observation.frames(); frame++) {
            int start = frame * numerology.samples();
            samples.copyFrom(vectors, frame * uses, start, uses);
            int end = samples.offset(start + numerology.samples());
            Arrays.fill(samples.re(), samples.offset(start + uses), end, 0);
            Arrays.fill(samples.im(), samples.offset(start + uses), end, 0);
        }
    }

    @Override
    public ChannelEstimate estimate() {
        return estimate;
    }

    @Override
    public void demodulate(ComplexBatch samples) {
        observation.received().copyFrom(samples);
    }

    @Override
    public BandedView observation() {
        return observation;
    }
}
