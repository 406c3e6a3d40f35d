package org.smradio.api.stage;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import org.smradio.api.signal.ComplexBatch;

/** The receiver's channel state information. A waveform owns it; an estimator fills it before each batch. */
public final class ChannelEstimate {
    private final List<Probe> probes;
    private final ComplexBatch gains;
    private final float[] noiseVariance = new float[LANES];

    public ChannelEstimate(List<Probe> probes, Antennas antennas) {
        this.probes = List.copyOf(probes);
        gains = new ComplexBatch(probes.size(), antennas.rx(), antennas.tx());
    }

    public List<Probe> probes() {
        return probes;
    }

    /** The channel gains, {@code [probe][rx][tx]}. */
    public ComplexBatch gains() {
        return gains;
    }

    /** The noise variance of one complex sample, for each lane. */
    public float[] noiseVariance() {
        return noiseVariance;
    }
}
