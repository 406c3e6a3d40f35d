package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.ReferenceSignals;
import org.smradio.host.modem.interference.ToneNotch;
import org.smradio.host.phy.config.SlotShape;

/**
 * Detects the preamble by delay-and-correlate, which needs no knowledge of the level, the channel or the carrier. The
 * signs of the repeats add up to 0, so a tone or any other periodic signal cancels. A strong tone would still lower
 * the correlation coefficient, so it is notched first. The detector searches a block of samples at a time, and keeps
 * no state between blocks.
 */
final class PreambleDetector {
    /** On noise the statistic is exponential with mean 1. A false alarm costs one attempt at a header. */
    private static final double THRESHOLD = 11;

    /** No false alarm reaches this statistic together with this correlation coefficient, which is that of 0 dB SNR. */
    private static final double CERTAIN = 30;

    private static final double CERTAIN_COEFFICIENT = 0.5;

    /** A peak below this share of one that follows within a preamble is that one's side lobe. */
    private static final double SIDE_LOBE = 0.6;

    /** So is any weaker peak, if the roots of their statistics differ by this much: two deviations of the noise. */
    private static final double CLEARER = 1.4;

    private static final int HOPS_PER_PERIOD = 4;
    private static final int PREAMBLES_PER_BLOCK = 4;
    private static final int PEAK_WIDTH = 6;
    private static final double LEAST_SHARE_OF_BLOCK = 1e-13;

    private final int rx;
    private final int periodSamples;
    private final int hopSamples;
    private final int[] slotHops;
    private final int preambleHops;
    private final int firstBody;
    private final double products;

    /** The correlator works on sums of this many samples, which rejects most of the noise around a narrow band. */
    private final int decimation;

    /** In decimated samples, as is the hop from one candidate position to the next. */
    private final int period;

    private final int hop;
    private final ToneNotch notch = new ToneNotch();
    private final float[] re;
    private final float[] im;
    private final float[] part;

    /**
     * By hop: first the running sums of x[n + period]·x*[n] and of |x[n]|². Then, for a slot whose body starts there, the
     * products of its repeats with the signs (+, +, −), and the magnitude that they would have without noise.
     */
    private final double[] productsRe;

    private final double[] productsIm;
    private final double[] energies;

    /** For each place: the antennas' correlation coefficients, summed. */
    private final double[] coefficientRe;

    private final double[] coefficientIm;

    /**
     * For each place: the same, normalised by the block's energy, so that part of a preamble beside silence is no peak.
     */
    private final double[] strength;

    private int liveAntennas;
    private long next;
    private long found;
    private double cfo;
    private boolean certain;

    PreambleDetector(AirFormat format) {
        Layout layout = format.layout();
        int oversampling = format.oversampling();
        rx = format.rx();
        periodSamples = format.slot().body() / SlotShape.REPEATS * oversampling;
        decimation = decimation(format, periodSamples);
        period = periodSamples / decimation;
        hop = Math.max(1, period / HOPS_PER_PERIOD);
        hopSamples = hop * decimation;
        firstBody = layout.preamble(0) * oversampling;
        slotHops = new int[layout.preambleSlots()];
        Arrays.setAll(
                slotHops, slot -> (layout.preamble(slot) * oversampling - firstBody + hopSamples / 2) / hopSamples);
        preambleHops = slotHops[slotHops.length - 1] + SlotShape.REPEATS * period / hop + 1;
        products = (SlotShape.REPEATS - 1.0) * period * slotHops.length;
        int places = PEAK_WIDTH + (PREAMBLES_PER_BLOCK + 1) * preambleHops;
        int hops = places + preambleHops;
        re = new float[hops * hop + period];
        im = new float[re.length];
        part = new float[re.length];
        productsRe = new double[hops + 1];
        productsIm = new double[hops + 1];
        energies = new double[hops + 1];
        coefficientRe = new double[places];
        coefficientIm = new double[places];
        strength = new double[places];
    }

    /** As many samples as can be summed without losing much of the band, at any carrier offset. */
    private static int decimation(AirFormat format, int periodSamples) {
        double band = format.radioRate() * format.bandShare();
        double most = 1.35 * format.radioRate() / (band + Math.min(band, 2 * format.maxCfoHz()));
        int decimation = (int) Math.max(1, most);
        while (periodSamples % decimation != 0) {
            decimation--;
        }
        return decimation;
    }

    /** The samples of the radio that it needs after the search position. */
    int blockSamples() {
        return firstBody + re.length * decimation;
    }

    /** Continues the search with this index as the earliest start of a frame. */
    void moveTo(long index) {
        next = index;
    }

    long place() {
        return next;
    }

    /** Moves to the next likely start of a frame, unless it needs more samples first. A later search goes past it. */
    boolean search(StreamBuffer stream) {
        while (next + blockSamples() <= stream.end()) {
            long block = next - (long) PEAK_WIDTH * hopSamples;
            measure(stream, block + firstBody);
            for (int place = PEAK_WIDTH; place < strength.length - preambleHops; place++) {
                if (isPeak(place)) {
                    found = block + (long) place * hopSamples;
                    cfo = Math.atan2(coefficientIm[place], coefficientRe[place]) / (2 * Math.PI * periodSamples);
                    certain = metric(place)
                                    > Math.max(
                                            CERTAIN, Statistics.square(CERTAIN_COEFFICIENT) * products * liveAntennas)
                            && !isSilent(stream, found + (long) preambleHops * hopSamples / 2);
                    next = found + periodSamples;
                    return true;
                }
            }
            next += (long) PREAMBLES_PER_BLOCK * preambleHops * hopSamples;
        }
        return false;
    }

    /** The frame's start, to within a quarter of the preamble's period. */
    long found() {
        return found;
    }

    /** The fractional CFO in cycles per sample. It is ambiguous by whole cycles per period of the preamble. */
    double cfo() {
        return cfo;
    }

    /** Whether what it has found last is a preamble beyond doubt, and well above the noise. */
    boolean isCertain() {
        return certain;
    }

    /** Where samples are exactly 0, as after a stream's end, only the error of the DC is left, and that correlates well. */
    private boolean isSilent(StreamBuffer stream, long index) {
        for (int antenna = 0; antenna < rx; antenna++) {
            if (stream.variance(antenna, stream.block(index)) > 0) {
                return false;
            }
        }
        return true;
    }

    private void measure(StreamBuffer stream, long from) {
        Arrays.fill(coefficientRe, 0);
        Arrays.fill(coefficientIm, 0);
        Arrays.fill(strength, 0);
        liveAntennas = 0;
        for (int antenna = 0; antenna < rx; antenna++) {
            double blockEnergy = correlate(stream, antenna, from);
            if (blockEnergy > 0) {
                liveAntennas++;
                addAntenna(blockEnergy);
            }
        }
    }

    private void addAntenna(double blockEnergy) {
        double perBlock = 1 / Statistics.square(blockEnergy);
        double least = LEAST_SHARE_OF_BLOCK * blockEnergy;
        for (int place = 0; place < strength.length; place++) {
            double sumRe = 0;
            double sumIm = 0;
            double energy = least;
            for (int slot = 0; slot < slotHops.length; slot++) {
                int at = place + slotHops[slot];
                int sign = 1 - 2 * ReferenceSignals.preambleRow(slot);
                sumRe += sign * productsRe[at];
                sumIm += sign * productsIm[at];
                energy += energies[at];
            }
            coefficientRe[place] += sumRe / energy;
            coefficientIm[place] += sumIm / energy;
            strength[place] += (sumRe * sumRe + sumIm * sumIm) * perBlock;
        }
    }

    /** Neighbours compete by their coefficients, so that one which overlaps a burst loses, however strong it is. */
    private boolean isPeak(int place) {
        if (!(metric(place) > THRESHOLD)) {
            return false;
        }
        for (int other = place - PEAK_WIDTH; other <= place + preambleHops; other++) {
            boolean beaten = other <= place + PEAK_WIDTH ? metric(other) > metric(place) : isSideLobe(place, other);
            if (beaten) {
                return false;
            }
        }
        return true;
    }

    private boolean isSideLobe(int place, int later) {
        boolean clearer = Math.sqrt(metric(later)) > Math.sqrt(metric(place)) + CLEARER;
        return metric(later) > THRESHOLD && (clearer ? 1 : SIDE_LOBE * SIDE_LOBE) * strength[later] > strength[place];
    }

    private double metric(int place) {
        return (Statistics.square(coefficientRe[place]) + Statistics.square(coefficientIm[place]))
                * products
                / liveAntennas;
    }

    /** Correlates one antenna with itself one period later, and returns the energy of the block. */
    private double correlate(StreamBuffer stream, int antenna, long from) {
        // The DC is the mean of the stream's blocks, weighted by their inverse variance so that no burst can bias it.

        double dcRe = 0;
        double dcIm = 0;
        double weights = Double.MIN_NORMAL;
        for (int block = stream.block(from); block < stream.block(from + (long) re.length * decimation); block++) {
            double variance = stream.variance(antenna, block);
            double weight = variance > 0 ? 1 / variance : 0;
            dcRe += weight * stream.sumRe(antenna, block);
            dcIm += weight * stream.sumIm(antenna, block);
            weights += weight * StreamBuffer.BLOCK;
        }
        decimate(stream.re(antenna), stream.offset(from), (float) (dcRe / weights), re);
        decimate(stream.im(antenna), stream.offset(from), (float) (dcIm / weights), im);
        notch.apply(re, im, period);
        accumulate();
        double blockEnergy = energies[energies.length - 1];
        int two = hopsIn(2);
        int three = hopsIn(3);
        int four = hopsIn(SlotShape.REPEATS);
        for (int i = 0; i + four < energies.length; i++) {
            productsRe[i] = 2 * productsRe[i + two] - productsRe[i] - productsRe[i + three];
            productsIm[i] = 2 * productsIm[i + two] - productsIm[i] - productsIm[i + three];
            energies[i] = (energies[i + four] - energies[i]) * three / four;
        }
        return blockEnergy;
    }

    private int hopsIn(int periods) {
        return (periods * period + hop / 2) / hop;
    }

    private void decimate(float[] from, int at, float dc, float[] to) {
        VectorOperations.decimate(from, at, decimation, to, 0, to.length);
        for (int offset = 1; offset < decimation; offset++) {
            VectorOperations.decimate(from, at + offset, decimation, part, 0, to.length);
            for (int i = 0; i < to.length; i++) {
                to[i] += part[i];
            }
        }
        VectorOperations.centre(to, 0, dc * decimation, 1, to, 0, to.length);
    }

    private void accumulate() {
        productsRe[0] = 0;
        productsIm[0] = 0;
        energies[0] = 0;
        for (int block = 0, i = 0; block + 1 < energies.length; block++) {
            float sumRe = 0;
            float sumIm = 0;
            float energy = 0;
            for (int end = i + hop; i < end; i++) {
                sumRe += re[i + period] * re[i] + im[i + period] * im[i];
                sumIm += im[i + period] * re[i] - re[i + period] * im[i];
                energy += re[i] * re[i] + im[i] * im[i];
            }
            productsRe[block + 1] = productsRe[block] + sumRe;
            productsIm[block + 1] = productsIm[block] + sumIm;
            energies[block + 1] = energies[block] + energy;
        }
    }
}
