package org.smradio.plugins.channels;

import java.util.ArrayList;
import java.util.List;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Coherence;
import org.smradio.api.stage.Draws;
import org.smradio.api.stage.Ray;

/**
 * Rays with Rayleigh gains that are independent between rays, and perhaps a line of sight before them.
 *
 * @param variances of the scattered rays, which are the last ones
 * @param lineOfSight its gains, {@code [rx][tx]}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FadingChannel(
        List<Ray> rays,
        float[] variances,
        ComplexTable lineOfSight,
        boolean moves,
        Coherence coherence,
        AntennaCorrelation correlation)
        implements Channel.Multipath {
    /** The line of sight's share of the highest Doppler shift, from TR 38.901 §7.7.2. */
    private static final double LOS_DOPPLER = 0.7;

    /** Splits each path into one ray for each of the Jakes spectrum's {@code tones}, with equal shares of its power. */
    static FadingChannel of(
            DelayProfile profile,
            LineOfSight direct,
            double dopplerHz,
            int tones,
            Coherence coherence,
            AntennaCorrelation correlation) {
        List<Ray> split = new ArrayList<>();
        if (profile.losPower() > 0) {
            split.add(new Ray(profile.paths().get(0).delaySeconds(), LOS_DOPPLER * dopplerHz));
        }
        float[] variances = new float[profile.paths().size() * tones];
        double[] shiftsHz = Jakes.frequencies(tones, dopplerHz);
        int scattered = 0;
        for (DelayProfile.Path path : profile.paths()) {
            for (double shiftHz : shiftsHz) {
                variances[scattered++] = (float) (path.power() / tones);
                split.add(new Ray(path.delaySeconds(), shiftHz));
            }
        }
        return new FadingChannel(
                List.copyOf(split), variances, direct.gains(profile.losPower()), dopplerHz > 0, coherence, correlation);
    }

    @Override
    public boolean isDiffuse(int ray) {
        return moves && ray >= rays.size() - variances.length;
    }

    @Override
    public void draw(Draws draws, ComplexBatch gains) {
        int firstScattered = rays.size() - variances.length;
        if (firstScattered > 0) {
            LineOfSight.write(lineOfSight, gains, 0);
        }
        for (int ray = firstScattered; ray < rays.size(); ray++) {
            draws.gaussian(gains, ray, variances[ray - firstScattered]);
            correlation.colour(gains, ray);
        }
    }
}
