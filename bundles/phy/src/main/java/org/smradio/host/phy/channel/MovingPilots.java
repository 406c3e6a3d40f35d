package org.smradio.host.phy.channel;

import static org.smradio.api.signal.Batches.LANES;

import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.Rows;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.host.phy.config.PilotSchedule;
import org.smradio.host.phy.impairments.Sine;

/** Fills a grid with the pilots around a draw of a channel with Doppler. */
final class MovingPilots {
    private final PilotSchedule schedule;
    private final ChannelKnowledge.Pilots pilots;
    private final Fading fading;
    private final double[] times;

    /** For each lane: the time from the first pilot to the start of its draw. */
    private final double[] starts = new double[LANES];

    /** {@code [ray][rx][tx]}, at the first pilot. */
    private final ComplexBatch atFirstPilot;

    /** {@code [path][rx][tx]}: the sums of the rays that share a delay. */
    private final ComplexBatch paths;

    private final int[] pathOfRay;

    MovingPilots(PilotSchedule schedule, ChannelKnowledge.Pilots pilots, Fading fading) {
        this.schedule = schedule;
        this.pilots = pilots;
        this.fading = fading;
        times = IntStream.range(0, schedule.pilots())
                .mapToDouble(schedule::pilotSeconds)
                .toArray();
        atFirstPilot = fading.gains().newLike();
        List<Ray> still = pilots.paths();
        paths = new ComplexBatch(still.size(), atFirstPilot.rows(), atFirstPilot.columns());
        pathOfRay = fading.rays().stream()
                .mapToInt(ray -> still.indexOf(new Ray(ray.delaySeconds(), 0)))
                .toArray();
    }

    /** For the draw that has just been made. Lane l has the run's draw {@code firstDraw + l·step}. */
    void write(PilotGrid grid, long firstDraw, int step, LaneRandom random, float noiseVariance) {
        for (int lane = 0; lane < LANES; lane++) {
            starts[lane] = schedule.startSeconds(firstDraw + (long) lane * step);
        }
        for (int ray = 0; ray < pathOfRay.length; ray++) {
            turnBack(ray);
        }
        grid.setTimes(times, times.length);
        for (int pilot = 0; pilot < times.length; pilot++) {
            paths.clear();
            for (int ray = 0; ray < pathOfRay.length; ray++) {
                double angle = 2 * Math.PI * fading.rays().get(ray).dopplerHz() * times[pilot];
                Rows.addScaled(
                        atFirstPilot,
                        atFirstPilot.offset(ray),
                        (float) Sine.cos(angle),
                        (float) Sine.sin(angle),
                        paths,
                        paths.offset(pathOfRay[ray]),
                        paths.stride());
            }
            pilots.write(paths, grid.batch(pilot), random, noiseVariance);
        }
    }

    /** For lanes that start this long after their draw. */
    void readLaneSeconds(double sinceDraw, double[] seconds) {
        for (int lane = 0; lane < LANES; lane++) {
            seconds[lane] = starts[lane] + sinceDraw;
        }
    }

    private void turnBack(int ray) {
        ComplexBatch gains = fading.gains();
        for (int lane = 0; lane < LANES; lane++) {
            double angle = -2 * Math.PI * fading.rays().get(ray).dopplerHz() * starts[lane];
            double cos = Sine.cos(angle);
            double sin = Sine.sin(angle);
            for (int at = gains.offset(ray) + lane; at < gains.offset(ray + 1); at += LANES) {
                atFirstPilot.set(
                        at, gains.re()[at] * cos - gains.im()[at] * sin, gains.re()[at] * sin + gains.im()[at] * cos);
            }
        }
    }
}
