package org.smradio.plugins.zpsc;

import java.util.Arrays;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.ChannelEstimate;
import org.smradio.api.stage.Numerology;
import org.smradio.api.stage.Waveform;
import org.smradio.api.view.BandedView;

/** Sends each frame's K vectors as they are, and then P − 1 zeros that hold the channel's tail: (1) and (3). */
record ZeroPadded(Numerology numerology, ChannelEstimate estimate, BandedView observation) implements Waveform {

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
    public void demodulate(ComplexBatch samples) {
        observation.received().copyFrom(samples);
    }
}
