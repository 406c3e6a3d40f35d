package org.smradio.plugins.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;

/** Rays with Rayleigh gains that are independent between rays, and perhaps a line of sight before them. */
final class FadingChannel implements Channel.Multipath {
    /** The line of sight's share of the highest Doppler shift, from TR 38.901 §7.7.2. */
    private static final double LOS_DOPPLER = 0.7;

    private final List<Ray> rays;
    private final float[] variances;
    private final float losGain;
    private final int firstScattered;
    private final boolean moves;
    private final Coherence coherence;
    private final AntennaCorrelation correlation;

    /** Splits each path into one ray for each of the Jakes spectrum's {@code tones}, with equal shares of its power. */
    FadingChannel(
            DelayProfile profile, double dopplerHz, int tones, Coherence coherence, AntennaCorrelation correlation) {
        List<Ray> split = new ArrayList<>();
        if (profile.losPower() > 0) {
            split.add(new Ray(profile.paths().get(0).delaySeconds(), LOS_DOPPLER * dopplerHz));
        }
        firstScattered = split.size();
        variances = new float[firstScattered + profile.paths().size() * tones];
        double[] shiftsHz = Jakes.frequencies(tones, dopplerHz);
        for (DelayProfile.Path path : profile.paths()) {
            for (double shiftHz : shiftsHz) {
                variances[split.size()] = (float) (path.power() / tones);
                split.add(new Ray(path.delaySeconds(), shiftHz));
            }
        }
        this.rays = List.copyOf(split);
        this.losGain = (float) Math.sqrt(profile.losPower());
        this.moves = dopplerHz > 0;
        this.coherence = coherence;
        this.correlation = correlation;
    }

    @Override
    public List<Ray> rays() {
        return rays;
    }

    @Override
    public boolean isDiffuse(int ray) {
        return moves && ray >= firstScattered;
    }

    @Override
    public Coherence coherence() {
        return coherence;
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        Arrays.fill(gains.re(), 0, gains.offset(firstScattered), losGain);
        Arrays.fill(gains.im(), 0, gains.offset(firstScattered), 0);
        for (int ray = firstScattered; ray < variances.length; ray++) {
            draws.gaussian(gains, ray, variances[ray]);
            correlation.colour(gains, ray);
        }
    }
}
