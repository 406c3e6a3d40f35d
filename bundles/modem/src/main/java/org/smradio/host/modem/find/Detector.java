package org.smradio.host.modem.find;

import java.util.Arrays;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.KnownBlocks;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.phy.config.SlotShape;

/**
 * Looks for the preamble's pattern of repeats, which needs no knowledge of the level, the channel or the carrier. The
 * pattern's signs add up to 0, so a tone or anything else that simply repeats cancels. It reads a page at a time, and
 * keeps nothing from one page to the next.
 */
final class Detector {
    /** On noise the statistic is exponential with mean 1. A false alarm costs one attempt at a header. */
    private static final double THRESHOLD = 11;

    /** A peak below this share of one that follows within a preamble is that one's side lobe. */
    private static final double SIDE_LOBE = 0.6;

    private static final int HOPS_PER_PERIOD = 4;
    private static final int PREAMBLES_PER_PAGE = 4;
    private static final int PEAK_WIDTH = 6;
    private static final double LEAST_SHARE_OF_PAGE = 1e-13;

    private final int rx;
    private final int periodSamples;
    private final int hopSamples;
    private final int[] slotHops;
    private final int preambleHops;
    private final int firstBody;
    private final double products;
    private final Repetition repetition;

    /** For each place: the antennas' correlation coefficients, summed. */
    private final double[] likenessRe;

    private final double[] likenessIm;

    /** For each place: the same against the page's energy, so that silence does not flatter a part of a preamble. */
    private final double[] strength;

    private int liveAntennas;
    private long next;
    private long found;
    private double turnsPerSample;

    Detector(AirFormat format) {
        Layout layout = format.layout();
        int oversampling = format.oversampling();
        rx = format.rx();
        periodSamples = format.slot().body() / SlotShape.REPEATS * oversampling;
        int decimation = decimation(format, periodSamples);
        int period = periodSamples / decimation;
        int hop = Math.max(1, period / HOPS_PER_PERIOD);
        hopSamples = hop * decimation;
        firstBody = layout.preamble(0) * oversampling;
        slotHops = new int[layout.preambleSlots()];
        Arrays.setAll(
                slotHops, slot -> (layout.preamble(slot) * oversampling - firstBody + hopSamples / 2) / hopSamples);
        preambleHops = slotHops[slotHops.length - 1] + SlotShape.REPEATS * period / hop + 1;
        products = (SlotShape.REPEATS - 1.0) * period * slotHops.length;
        int places = PEAK_WIDTH + (PREAMBLES_PER_PAGE + 1) * preambleHops;
        repetition = new Repetition(decimation, period, hop, places + preambleHops);
        likenessRe = new double[places];
        likenessIm = new double[places];
        strength = new double[places];
    }

    /** As many samples as can be summed without losing much of the band, at any carrier offset. */
    private static int decimation(AirFormat format, int periodSamples) {
        double band =
                format.sampleRate() * format.slot().tones() / format.slot().body();
        double most = 1.25 * format.radioRate() / (band + Math.min(band, 2 * format.maxCfoHz()));
        int decimation = (int) Math.max(1, most);
        while (periodSamples % decimation != 0) {
            decimation--;
        }
        return decimation;
    }

    /** Samples of the radio that it needs after the place where it looks. */
    int pageSamples() {
        return firstBody + repetition.samples();
    }

    /** Goes on from this index, as the start of a frame. */
    void moveTo(long index) {
        next = index;
    }

    long place() {
        return next;
    }

    /** Moves to the next likely start of a frame, unless it needs more samples first. A later search goes past it. */
    boolean search(StreamBuffer stream) {
        while (next + pageSamples() <= stream.end()) {
            long page = next - (long) PEAK_WIDTH * hopSamples;
            measure(stream, page + firstBody);
            for (int place = PEAK_WIDTH; place < strength.length - preambleHops; place++) {
                if (isPeak(place)) {
                    found = page + (long) place * hopSamples;
                    turnsPerSample = Math.atan2(likenessIm[place], likenessRe[place]) / (2 * Math.PI * periodSamples);
                    next = found + periodSamples;
                    return true;
                }
            }
            next += (long) PREAMBLES_PER_PAGE * preambleHops * hopSamples;
        }
        return false;
    }

    /** To within a quarter of the preamble's period. */
    long found() {
        return found;
    }

    /** The carrier offset, but for whole turns in a period. */
    double turnsPerSample() {
        return turnsPerSample;
    }

    private void measure(StreamBuffer stream, long from) {
        Arrays.fill(likenessRe, 0);
        Arrays.fill(likenessIm, 0);
        Arrays.fill(strength, 0);
        liveAntennas = 0;
        for (int antenna = 0; antenna < rx; antenna++) {
            repetition.measure(stream, antenna, from);
            if (repetition.pageEnergy() > 0) {
                liveAntennas++;
                addAntenna();
            }
        }
    }

    private void addAntenna() {
        double[] productsRe = repetition.productsRe();
        double[] productsIm = repetition.productsIm();
        double[] energies = repetition.energies();
        double perPage = 1 / Sums.square(repetition.pageEnergy());
        double least = LEAST_SHARE_OF_PAGE * repetition.pageEnergy();
        for (int place = 0; place < strength.length; place++) {
            double re = 0;
            double im = 0;
            double energy = least;
            for (int slot = 0; slot < slotHops.length; slot++) {
                int at = place + slotHops[slot];
                int sign = 1 - 2 * KnownBlocks.preambleRow(slot);
                re += sign * productsRe[at];
                im += sign * productsIm[at];
                energy += energies[at];
            }
            likenessRe[place] += re / energy;
            likenessIm[place] += im / energy;
            strength[place] += (re * re + im * im) * perPage;
        }
    }

    private boolean isPeak(int place) {
        double likeness = Sums.square(likenessRe[place]) + Sums.square(likenessIm[place]);
        if (!(likeness * products > THRESHOLD * liveAntennas)) {
            return false;
        }
        for (int other = place - PEAK_WIDTH; other <= place + preambleHops; other++) {
            double share = other <= place + PEAK_WIDTH ? 1 : SIDE_LOBE * SIDE_LOBE;
            if (share * strength[other] > strength[place]) {
                return false;
            }
        }
        return true;
    }
}
