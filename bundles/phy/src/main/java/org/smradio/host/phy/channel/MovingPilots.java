package org.smradio.host.phy.channel;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.pilots.PilotGrid;
import org.smradio.api.signal.Complex;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.signal.ComplexTable;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.Matrices;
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

    /** The distinct Doppler shifts, which the paths of a Jakes spectrum share. */
    private final double[] shiftsHz;

    private final int[] shiftOfRay;

    /** {@code [shift][1]}: the rotation from the start of each lane's draw back to the first pilot. */
    private final ComplexBatch turns;

    /** {@code [pilot][shift]}: the rotation from the first pilot. */
    private final ComplexTable toPilots;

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
        shiftsHz = fading.rays().stream()
                .mapToDouble(Ray::dopplerHz)
                .distinct()
                .sorted()
                .toArray();
        shiftOfRay = fading.rays().stream()
                .mapToInt(ray -> Arrays.binarySearch(shiftsHz, ray.dopplerHz()))
                .toArray();
        turns = new ComplexBatch(shiftsHz.length, 1);
        toPilots = new ComplexTable(
                times.length,
                shiftsHz.length,
                (pilot, shift) -> Complex.polar(1, 2 * Math.PI * shiftsHz[shift] * times[pilot]));
    }

    /** For the draw that has just been made. Lane l has the run's draw {@code firstDraw + l·step}. */
    void write(PilotGrid grid, long firstDraw, int step, LaneRandom random, float noiseVariance) {
        for (int lane = 0; lane < LANES; lane++) {
            starts[lane] = schedule.startSeconds(firstDraw + (long) lane * step);
        }
        turnBack();
        grid.setTimes(times, times.length);
        for (int pilot = 0; pilot < times.length; pilot++) {
            paths.clear();
            for (int ray = 0; ray < pathOfRay.length; ray++) {
                Rows.addScaled(
                        atFirstPilot,
                        atFirstPilot.offset(ray),
                        toPilots.re(pilot, shiftOfRay[ray]),
                        toPilots.im(pilot, shiftOfRay[ray]),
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

    private void turnBack() {
        for (int at = 0; at < turns.re().length; at++) {
            double angle = -2 * Math.PI * shiftsHz[at / LANES] * starts[at % LANES];
            turns.set(at, Sine.cos(angle), Sine.sin(angle));
        }
        ComplexBatch gains = fading.gains();
        int entries = gains.stride() / LANES;
        for (int ray = 0, at = 0; ray < shiftOfRay.length; ray++, at += gains.stride()) {
            Matrices.multiplyStrided(
                    gains,
                    at,
                    LANES,
                    0,
                    1,
                    turns,
                    turns.offset(shiftOfRay[ray]),
                    0,
                    atFirstPilot,
                    at,
                    LANES,
                    entries,
                    1,
                    1,
                    false);
        }
    }
}
