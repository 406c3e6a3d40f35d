package org.smradio.host.phy.channel.stream;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.random.LaneRandom;

/**
 * The gains of a channel's paths at any time.
 *
 * <p>A draw of diffuse rays holds only for a while. So each is weighted by half a period of a sine, and overlaps the
 * next by half. The squares of the two weights add up to 1, so the sum is Gaussian with the same power at all times.
 */
final class PathGains {
    private final Channel.Multipath channel;
    private final LaneRandom random;
    private final ComplexBatch drawn;
    private final Tones steady;
    private final Tones evenDraw;
    private final Tones oddDraw;
    private final double samplesPerDraw;
    /** The highest Doppler shift; 0 if the gains change only with {@link #select}. */
    final double fastestTurnsPerSample;

    private long drawnBatch = Long.MIN_VALUE;

    /** One draw of the channel holds for {@code seconds}. */
    PathGains(Channel.Multipath channel, Paths paths, long seed, double sampleRate, double seconds) {
        this.channel = channel;
        List<Ray> rays = channel.rays();
        random = new LaneRandom(seed, "channel");
        drawn = new ComplexBatch(rays.size(), paths.rx, paths.tx);
        steady = new Tones(rays, ray -> !channel.isDiffuse(ray), paths, sampleRate);
        evenDraw = new Tones(rays, channel::isDiffuse, paths, sampleRate);
        oddDraw = new Tones(rays, channel::isDiffuse, paths, sampleRate);
        samplesPerDraw = seconds * sampleRate / 2;
        fastestTurnsPerSample = rays.stream()
                        .mapToDouble(ray -> Math.abs(ray.dopplerHz()))
                        .max()
                        .orElseThrow()
                / sampleRate;
        select(0);
    }

    boolean isDiffuse() {
        return !evenDraw.isEmpty();
    }

    /** Chooses the draw of the rays that are not diffuse. */
    void select(long draw) {
        holding(steady, draw);
    }

    /** Writes the gains at a time into a buffer from {@link Paths#newGains}. */
    void at(long time, Samples gains) {
        Arrays.fill(gains.re(0), 0);
        Arrays.fill(gains.im(0), 0);
        steady.addTo(gains, time, 1);
        if (isDiffuse()) {
            double position = time / samplesPerDraw;
            long leaving = (long) Math.floor(position);
            double angle = Math.PI / 2 * (position - leaving);
            diffuse(leaving).addTo(gains, time, Math.cos(angle));
            diffuse(leaving + 1).addTo(gains, time, Math.sin(angle));
        }
    }

    private Tones diffuse(long draw) {
        return holding(draw % 2 == 0 ? evenDraw : oddDraw, draw);
    }

    private Tones holding(Tones tones, long draw) {
        if (!tones.holds(draw)) {
            long batch = Math.floorDiv(draw, LANES);
            if (batch != drawnBatch) {
                random.start(batch * LANES, 1);
                channel.draw(random, drawn);
                drawnBatch = batch;
            }
            tones.load(draw, drawn, Math.floorMod(draw, LANES));
        }
        return tones;
    }
}
