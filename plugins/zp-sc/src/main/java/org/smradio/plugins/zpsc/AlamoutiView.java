package org.smradio.plugins.zpsc;

import org.smradio.api.view.BandedView;
import org.smradio.api.view.Observation;

/** Two zero-padded frames that carry {@link FrameAlamouti}'s code. */
record AlamoutiView(BandedView frames) implements Observation {
    @Override
    public float[] noiseVariance() {
        return frames.noiseVariance();
    }

    @Override
    public String structure() {
        return "a space-time code over two zero-padded frames";
    }
}
