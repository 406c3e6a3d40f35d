package org.smradio.host.phy.channel.stream;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.stream.VectorOperations;

/** One draw of some of a channel's rays, sorted by Doppler shift, so that the gains at any time are a short sum. */
final class Tones {
    private final int[] rays;
    private final int[] toneOfRay;
    private final int[] pathOfRay;
    private final double[] turnsPerSample;
    private final int pairs;

    /** A channel for each tone, with {@code [path][rx][tx]}; one spare, so that there may be no tone. */
    private final Samples table;

    private long draw = Long.MIN_VALUE;

    Tones(List<Ray> all, IntPredicate chosen, Paths paths, double sampleRate) {
        rays = IntStream.range(0, all.size()).filter(chosen).toArray();
        List<Ray> own = Arrays.stream(rays).mapToObj(all::get).toList();
        List<Double> shifts = own.stream().map(Ray::dopplerHz).distinct().toList();
        toneOfRay =
                own.stream().mapToInt(ray -> shifts.indexOf(ray.dopplerHz())).toArray();
        pathOfRay = own.stream().mapToInt(paths::pathOf).toArray();
        turnsPerSample = shifts.stream().mapToDouble(hz -> hz / sampleRate).toArray();
        pairs = paths.pairs;
        table = new Samples(shifts.size() + 1, paths.count() * pairs);
    }

    boolean isEmpty() {
        return rays.length == 0;
    }

    boolean holds(long index) {
        return draw == index;
    }

    /** Takes the draw of this index from one lane of {@code [ray][rx][tx]}. */
    void load(long index, ComplexBatch gains, int lane) {
        draw = index;
        for (int tone = 0; tone < turnsPerSample.length; tone++) {
            Arrays.fill(table.re(tone), 0);
            Arrays.fill(table.im(tone), 0);
        }
        for (int i = 0; i < rays.length; i++) {
            float[] re = table.re(toneOfRay[i]);
            float[] im = table.im(toneOfRay[i]);
            int from = gains.offset(rays[i]) + lane;
            int to = pathOfRay[i] * pairs;
            for (int pair = 0; pair < pairs; pair++) {
                re[to + pair] += gains.re()[from + pair * LANES];
                im[to + pair] += gains.im()[from + pair * LANES];
            }
        }
    }

    /** Adds its gains at a time, with a weight. */
    void addTo(Samples gains, long time, double weight) {
        for (int tone = 0; tone < turnsPerSample.length; tone++) {
            double turns = turnsPerSample[tone] * time;
            double angle = 2 * Math.PI * (turns - Math.rint(turns));
            float re = (float) (weight * Math.cos(angle));
            float im = (float) (weight * Math.sin(angle));
            VectorOperations.addScaled(
                    table.re(tone), table.im(tone), 0, re, im, gains.re(0), gains.im(0), 0, table.capacity());
        }
    }
}
