package org.smradio.host.modem.air;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A model of two free-running radios and the air between them, which shares no code with the product. In order: carrier
 * leak, RF switch, multipath with Doppler, clock offset, carrier offset with phase noise, spur, bursts and white noise.
 * Levels are in dB above the signal's mean power at a receive antenna. Times are in seconds from the arrival of the
 * first sample sent, by the transmitter's clock.
 */
final class Air {
    static final double TURN = 2 * Math.PI;

    /** One crystal drives a radio's carrier and its sample clock. */
    static final double CARRIER_HZ = 5.8e9;

    private static final double TAIL_SECONDS = 300e-6;

    /** Noise is read from this table in short pieces at random places, which is faster than drawing it. */
    private static final float[] GAUSSIAN = new float[1 << 19];

    private static final int PIECE = 512;

    static {
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < GAUSSIAN.length; i++) {
            GAUSSIAN[i] = (float) random.nextGaussian();
        }
    }

    record Burst(double start, double seconds, double db) {}

    final List<Burst> bursts = new ArrayList<>();
    Multipath channel;

    /** The samples that the receiver takes before the first one sent arrives; not a whole number. */
    double delay;

    double carrierOffsetHz;

    /** The full width at half height of the carrier's Lorentzian line, for both radios together. */
    double linewidthHz;

    /** Of all amplifiers together. It goes on while they are silent. */
    double leakDb = Double.NEGATIVE_INFINITY;

    double spurDb = Double.NEGATIVE_INFINITY;

    /** From the receiver's carrier. */
    double spurHz;

    /** {@code [amplifier][sample of the cycle]}: the antenna that it feeds. Empty without a switch. */
    int[][] switchCycle = {};

    private final double rate;
    private final double power;
    private final long seed;

    /** The power is that of all transmit antennas together, and so that at each receive antenna. */
    Air(Multipath channel, double rate, double power, long seed) {
        this.channel = channel;
        this.rate = rate;
        this.power = power;
        this.seed = seed;
        delay = rate * new SplittableRandom(seed).nextDouble(500e-6, 1000e-6);
    }

    static double linear(double db) {
        return Math.pow(10, db / 10);
    }

    /** Adds bursts at the times of a Poisson process. */
    void addBursts(double perSecond, double seconds, double db, double until) {
        SplittableRandom random = new SplittableRandom(seed + 1);
        for (double at = random.nextExponential() / perSecond; at < until; at += random.nextExponential() / perSecond) {
            bursts.add(new Burst(at, seconds, db));
        }
    }

    /** What the receive antennas hear of the amplifiers' streams, with all but the white noise. */
    Signal carry(Signal streams) {
        SplittableRandom random = new SplittableRandom(seed + 2);
        double clock = 1 + carrierOffsetHz / CARRIER_HZ;
        int before = (int) delay + 2 * Propagation.BLOCK;
        int after = (int) (TAIL_SECONDS * rate);
        Signal sent = radiate(streams, before, after + 2 * Propagation.BLOCK, random);
        int length = (int) ((delay + streams.length() + after) / clock);
        Signal heard = new Propagation(channel, rate, clock - 1).carry(sent, before - delay, length);
        if (carrierOffsetHz != 0 || linewidthHz > 0) {
            rotate(heard, random);
        }
        if (linear(spurDb) > 0) {
            addSpur(heard, random);
        }
        for (Burst burst : bursts) {
            int from = (int) Math.ceil((delay + burst.start * rate) / clock);
            int to = from + (int) (burst.seconds * rate);
            addNoise(heard, Math.max(0, from), Math.min(length, to), power * linear(burst.db), random);
        }
        return heard;
    }

    /**
     * Adds white noise, which differs between calls only in its scale.
     *
     * @param snrDb Es/N0 at one antenna, which is the SNR within the signal's band
     * @param bandHz the occupied subcarriers, or a single carrier's symbol rate
     */
    void addNoise(Signal heard, double snrDb, double bandHz) {
        addNoise(heard, 0, heard.length(), noiseVariance(snrDb, bandHz), new SplittableRandom(seed + 3));
    }

    double noiseVariance(double snrDb, double bandHz) {
        return power * rate / bandHz / linear(snrDb);
    }

    private Signal radiate(Signal streams, int before, int after, SplittableRandom random) {
        Signal amplified = new Signal(streams.antennas(), before + streams.length() + after);
        amplified.copyFrom(streams, 0, before, streams.length());
        double leak = Math.sqrt(power * linear(leakDb) / streams.antennas());
        for (int amplifier = 0; leak > 0 && amplifier < streams.antennas(); amplifier++) {
            addTone(amplified.re[amplifier], amplified.im[amplifier], leak, random.nextDouble(TURN), 0);
        }
        if (switchCycle.length == 0) {
            return amplified;
        }
        Signal antennas = new Signal(channel.tx, amplified.length());
        for (int amplifier = 0; amplifier < switchCycle.length; amplifier++) {
            int[] cycle = switchCycle[amplifier];
            for (int i = 0; i < amplified.length(); i++) {
                int antenna = cycle[Math.floorMod(i - before, cycle.length)];
                antennas.re[antenna][i] = amplified.re[amplifier][i];
                antennas.im[antenna][i] = amplified.im[amplifier][i];
            }
        }
        return antennas;
    }

    /** All antennas share one oscillator, whose phase is a Wiener process with the variance 2π·linewidth·t. */
    private void rotate(Signal heard, SplittableRandom random) {
        double deviation = Math.sqrt(TURN * linewidthHz / rate);
        double stepRe = Math.cos(TURN * carrierOffsetHz / rate);
        double stepIm = Math.sin(TURN * carrierOffsetHz / rate);
        float[] cos = new float[heard.length()];
        float[] sin = new float[heard.length()];
        double re = 1;
        double im = 0;
        for (int i = 0; i < cos.length; i++) {
            cos[i] = (float) re;
            sin[i] = (float) im;
            double jitter = deviation > 0 ? deviation * random.nextGaussian() : 0;
            double rest = Math.sqrt(1 - jitter * jitter);
            double turnRe = stepRe * rest - stepIm * jitter;
            double turnIm = stepRe * jitter + stepIm * rest;
            double next = re * turnRe - im * turnIm;
            im = re * turnIm + im * turnRe;
            re = next;
        }
        for (int rx = 0; rx < heard.antennas(); rx++) {
            multiply(heard.re[rx], heard.im[rx], cos, sin);
        }
    }

    private static void multiply(float[] re, float[] im, float[] cos, float[] sin) {
        for (int i = 0; i < re.length; i++) {
            float next = re[i] * cos[i] - im[i] * sin[i];
            im[i] = re[i] * sin[i] + im[i] * cos[i];
            re[i] = next;
        }
    }

    /** Each antenna has its own phase, and a level within 6 dB of the others'. Their mean power is the spur's. */
    private void addSpur(Signal heard, SplittableRandom random) {
        double[] levels =
                random.doubles(heard.antennas(), -3, 3).map(Air::linear).toArray();
        double mean = Arrays.stream(levels).average().orElseThrow();
        for (int rx = 0; rx < levels.length; rx++) {
            double amplitude = Math.sqrt(power * linear(spurDb) * levels[rx] / mean);
            addTone(heard.re[rx], heard.im[rx], amplitude, random.nextDouble(TURN), TURN * spurHz / rate);
        }
    }

    /** The noise is independent between the antennas, so a receiver cannot cancel a burst by its direction. */
    private static void addNoise(Signal heard, int from, int to, double variance, SplittableRandom random) {
        float deviation = (float) Math.sqrt(variance / 2);
        for (int at = from; at < to; at += PIECE) {
            for (int rx = 0; rx < heard.antennas(); rx++) {
                addPiece(heard.re[rx], at, Math.min(PIECE, to - at), deviation, random);
                addPiece(heard.im[rx], at, Math.min(PIECE, to - at), deviation, random);
            }
        }
    }

    private static void addPiece(float[] out, int at, int count, float deviation, SplittableRandom random) {
        int place = random.nextInt(GAUSSIAN.length - PIECE);
        float scale = random.nextBoolean() ? deviation : -deviation;
        for (int i = 0; i < count; i++) {
            out[at + i] += scale * GAUSSIAN[place + i];
        }
    }

    /** Adds amplitude·exp(j·(phase + radians·i)) to every sample i. */
    static void addTone(float[] re, float[] im, double amplitude, double phase, double radians) {
        double stepRe = Math.cos(radians);
        double stepIm = Math.sin(radians);
        double toneRe = amplitude * Math.cos(phase);
        double toneIm = amplitude * Math.sin(phase);
        for (int i = 0; i < re.length; i++) {
            re[i] += (float) toneRe;
            im[i] += (float) toneIm;
            double next = toneRe * stepRe - toneIm * stepIm;
            toneIm = toneRe * stepIm + toneIm * stepRe;
            toneRe = next;
        }
    }
}
