package org.smradio.host.phy.impairments;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;

/** White Gaussian noise, independent between antennas. */
public final class Noise implements Impairment {
    private final GaussianStream[] sources;
    private final double[] deviations;

    /** With the variance of one complex sample for each antenna. */
    public Noise(long seed, double[] variances) {
        sources = new GaussianStream[variances.length];
        Arrays.setAll(sources, antenna -> new GaussianStream(seed, "noise of antenna " + antenna));
        deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
    }

    @Override
    public void apply(Samples samples, long time) {
        for (int antenna = 0; antenna < sources.length; antenna++) {
            GaussianStream source = sources[antenna];
            float deviation = (float) deviations[antenna];
            float[] re = samples.re(antenna);
            float[] im = samples.im(antenna);
            for (int done = 0; done < samples.length(); ) {
                int from = source.turnTo(time + done);
                int count = Math.min(GaussianStream.PAGE - from, samples.length() - done);
                VectorOperations.addScaled(source.re(), source.im(), from, deviation, 0, re, im, done, count);
                done += count;
            }
        }
    }
}
