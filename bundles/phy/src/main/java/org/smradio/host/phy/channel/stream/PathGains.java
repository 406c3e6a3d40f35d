package org.smradio.host.phy.channel.stream;

import static org.smradio.api.signal.Batches.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.api.signal.ComplexBatch;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Ray;
import org.smradio.dsp.random.LaneRandom;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.phy.channel.grid.Grid;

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
    private final double[] drawnDelays;
    private final double[] drawnShifts;
    private final Tones steady;
    private final Tones evenDraw;
    private final Tones oddDraw;
    private final double samplesPerDraw;
    /** The highest Doppler shift; 0 if the gains change only with {@link #select}. */
    final double fastestTurnsPerSample;

    private long drawnBatch = Long.MIN_VALUE;

    /**
     * One draw of the channel holds for {@code seconds}.
     *
     * @param delays those of the paths, if the channel draws its rays at random
     */
    PathGains(
            Channel.Multipath channel,
            Optional<Grid> delays,
            Paths paths,
            long seed,
            double sampleRate,
            double seconds) {
        this.channel = channel;
        List<Ray> rays = channel.rays();
        random = new LaneRandom(seed, "channel");
        drawn = new ComplexBatch(rays.size(), paths.rx, paths.tx);
        drawnDelays = new double[rays.size() * LANES];
        drawnShifts = new double[drawnDelays.length];
        Function<IntPredicate, Tones> tones = chosen -> {
            int[] own = IntStream.range(0, rays.size()).filter(chosen).toArray();
            return delays.isPresent()
                    ? new RandomTones(own, delays.get(), paths, sampleRate)
                    : new FixedTones(rays, own, paths, sampleRate);
        };
        steady = tones.apply(ray -> !channel.isDiffuse(ray));
        evenDraw = tones.apply(channel::isDiffuse);
        oddDraw = tones.apply(channel::isDiffuse);
        samplesPerDraw = seconds * sampleRate / 2;
        fastestTurnsPerSample = rays.stream()
                        .mapToDouble(ray -> Math.abs(ray.dopplerHz()))
                        .max()
                        .orElseThrow()
                / sampleRate;
        select(0);
    }

    boolean isDiffuse() {
        return evenDraw.rays.length > 0;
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
        if (tones.draw != draw) {
            long batch = Math.floorDiv(draw, LANES);
            if (batch != drawnBatch) {
                random.start(batch * LANES, 1);
                if (channel instanceof Channel.RandomRays rays) {
                    rays.draw(random, drawn, drawnDelays, drawnShifts);
                } else {
                    channel.draw(random, drawn);
                }
                drawnBatch = batch;
            }
            tones.load(drawn, Math.floorMod(draw, LANES));
            tones.draw = draw;
        }
        return tones;
    }

    private static double angle(double turnsPerSample, long time) {
        double turns = turnsPerSample * time;
        return 2 * Math.PI * (turns - Math.rint(turns));
    }

    /** One draw of some of a channel's rays. */
    private abstract static class Tones {
        final int[] rays;
        long draw = Long.MIN_VALUE;

        Tones(int[] rays) {
            this.rays = rays;
        }

        /** Takes a draw from one lane of {@code [ray][rx][tx]}. */
        abstract void load(ComplexBatch gains, int lane);

        /** Adds its gains at a time, with a weight. */
        abstract void addTo(Samples gains, long time, double weight);
    }

    /** Each ray keeps the exact Doppler shift that was drawn, since a frame may be of any length. */
    private final class RandomTones extends Tones {
        private final Grid delays;
        private final int pairs;
        private final double sampleRate;
        private final double[] turnsPerSample;

        /** {@code [ray][rx][tx]}. */
        private final Samples table;

        /** {@code [ray][path]}. */
        private final float[][] shares;

        RandomTones(int[] rays, Grid delays, Paths paths, double sampleRate) {
            super(rays);
            this.delays = delays;
            this.sampleRate = sampleRate;
            pairs = paths.pairs;
            turnsPerSample = new double[rays.length];
            table = new Samples(1, Math.max(1, rays.length) * pairs);
            shares = new float[rays.length][paths.count()];
        }

        @Override
        void load(ComplexBatch gains, int lane) {
            for (int i = 0; i < rays.length; i++) {
                turnsPerSample[i] = drawnShifts[rays[i] * LANES + lane] / sampleRate;
                delays.fit(drawnDelays, rays[i] * LANES);
                for (int path = 0; path < shares[i].length; path++) {
                    shares[i][path] = delays.weight(path, lane);
                }
                for (int pair = 0, from = gains.offset(rays[i]) + lane; pair < pairs; pair++, from += LANES) {
                    table.re(0)[i * pairs + pair] = gains.re()[from];
                    table.im(0)[i * pairs + pair] = gains.im()[from];
                }
            }
        }

        @Override
        void addTo(Samples gains, long time, double weight) {
            for (int i = 0; i < rays.length; i++) {
                double angle = angle(turnsPerSample[i], time);
                float re = (float) (weight * Math.cos(angle));
                float im = (float) (weight * Math.sin(angle));
                for (int path = 0; path < shares[i].length; path++) {
                    float share = shares[i][path];
                    if (share != 0) {
                        VectorOperations.addScaled(
                                table.re(0),
                                table.im(0),
                                i * pairs,
                                share * re,
                                share * im,
                                gains.re(0),
                                gains.im(0),
                                path * pairs,
                                pairs);
                    }
                }
            }
        }
    }

    /** The rays are sorted by Doppler shift, so that the gains at any time are a short sum. */
    private static final class FixedTones extends Tones {
        private final int[] toneOfRay;
        private final int[] pathOfRay;
        private final double[] turnsPerSample;
        private final int pairs;

        /** A channel for each tone, with {@code [path][rx][tx]}; one spare, so that there may be no tone. */
        private final Samples table;

        FixedTones(List<Ray> all, int[] rays, Paths paths, double sampleRate) {
            super(rays);
            List<Ray> own = Arrays.stream(rays).mapToObj(all::get).toList();
            List<Double> shifts = own.stream().map(Ray::dopplerHz).distinct().toList();
            toneOfRay = own.stream()
                    .mapToInt(ray -> shifts.indexOf(ray.dopplerHz()))
                    .toArray();
            pathOfRay = own.stream().mapToInt(paths::pathOf).toArray();
            turnsPerSample = shifts.stream().mapToDouble(hz -> hz / sampleRate).toArray();
            pairs = paths.pairs;
            table = new Samples(shifts.size() + 1, paths.count() * pairs);
        }

        @Override
        void load(ComplexBatch gains, int lane) {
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

        @Override
        void addTo(Samples gains, long time, double weight) {
            for (int tone = 0; tone < turnsPerSample.length; tone++) {
                double angle = angle(turnsPerSample[tone], time);
                float re = (float) (weight * Math.cos(angle));
                float im = (float) (weight * Math.sin(angle));
                VectorOperations.addScaled(
                        table.re(tone), table.im(tone), 0, re, im, gains.re(0), gains.im(0), 0, table.capacity());
            }
        }
    }
}
