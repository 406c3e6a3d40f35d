package org.smradio.plugins.channels;

import java.util.ArrayList;
import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;

/** Rays with Rayleigh gains, independent between rays and between pairs of antennas. */
final class FadingChannel implements Channel.Multipath {
    private final List<Ray> rays;
    private final float[] variances;
    private final Coherence coherence;

    /** Splits each path into one ray for each Doppler shift, with equal shares of its power. */
    FadingChannel(DelayProfile profile, double[] shiftsHz, Coherence coherence) {
        List<Ray> split = new ArrayList<>();
        variances = new float[profile.paths().size() * shiftsHz.length];
        for (DelayProfile.Path path : profile.paths()) {
            for (double shiftHz : shiftsHz) {
                variances[split.size()] = (float) (path.power() / shiftsHz.length);
                split.add(new Ray(path.delaySeconds(), shiftHz));
            }
        }
        this.rays = List.copyOf(split);
        this.coherence = coherence;
    }

    @Override
    public List<Ray> rays() {
        return rays;
    }

    @Override
    public Coherence coherence() {
        return coherence;
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        for (int ray = 0; ray < variances.length; ray++) {
            draws.gaussian(gains, ray, variances[ray]);
        }
    }
}
