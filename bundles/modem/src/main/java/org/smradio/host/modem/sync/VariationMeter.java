package org.smradio.host.modem.sync;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.Variation;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.ChipModulator;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.PayloadLayout;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.format.WordCode;
import org.smradio.host.phy.config.SlotShape;

/**
 * Measures a frame's {@link Variation}. The pilots give the long lags. The header, which is a known signal once its CRC
 * holds, gives lags of a few slots against the training, for a channel that changes too fast for the pilots.
 */
final class VariationMeter {
    /** A pilot with this many times the noise of the quiet ones has met a burst. */
    private static final double NOISY = 4;

    /** Between consecutive pilots that are less alike than this, the fading hides the phase noise. */
    private static final double LEAST_CORRELATION = 0.6;

    private final AirFormat format;
    private final Layout layout;
    private final SlotShape slot;
    private final int rx;
    private final WordCode code;
    private final ChipModulator chips;
    private final RowDft dft;
    private final Samples dechirp;

    /** {@code [antenna][bin]} of a slot of the header, then of its training, and last the slot as it was sent. */
    private final Samples bodies;

    private final Samples tones;
    private final float[] product = new float[2];

    VariationMeter(AirFormat format) {
        this.format = format;
        layout = format.layout();
        slot = format.slot();
        rx = format.rx();
        code = new WordCode(layout);
        chips = new ChipModulator(layout.wordSlots(), slot.tones(), slot.body(), RowDft::new);
        dft = new RowDft(slot.body());
        dechirp = PilotSpectra.dechirp(slot);
        bodies = new Samples(2 * rx + 1, slot.body());
        tones = new Samples(bodies.channels(), slot.tones());
    }

    Variation measure(ReceivedFrame frame, PilotSpectra pilots) {
        PayloadLayout payload = layout.payload(frame.header().version());
        Samples values = pilots.values();
        int count = pilots.read(frame);
        double[] energies = IntStream.range(0, count)
                .mapToDouble(pilot -> VectorOperations.energy(values.re(pilot), values.im(pilot), 0, values.capacity()))
                .toArray();
        boolean[] noisy = findNoisy(pilots, energies);
        boolean[] clean = new boolean[count];
        Variation.PilotCounts counts = new Variation.PilotCounts(count, 0, 0, 0);
        for (int pilot = 0; pilot < count; pilot++) {
            boolean flagged = !pilots.isUsable(pilot);
            clean[pilot] = !noisy[pilot] && !flagged;
            counts = counts.plus(new Variation.PilotCounts(
                    0, flagged ? 1 : 0, flagged && noisy[pilot] ? 1 : 0, !flagged && noisy[pilot] ? 1 : 0));
        }

        List<Variation.Lag> lags = new ArrayList<>();
        double period = payload.pilotPeriod() * payload.rounds() / format.sampleRate();
        for (int apart = 1; apart < count; apart += 1 + apart / 4) {
            lags.add(betweenPilots(values, energies, clean, apart, apart * period));
        }
        int headerLag = IntStream.range(0, layout.wordSlots())
                .map(index -> layout.wordSlot(0, index) - layout.training(0, layout.wordPort(index)))
                .max()
                .orElseThrow();
        Variation.Timing timing = new Variation.Timing(
                period,
                payload.pilotSpacing(),
                payload.pilotSlot().samplesOf(payload.slotsPerPilot()) / format.sampleRate(),
                slot.body() / format.sampleRate(),
                headerLag / format.sampleRate());
        boolean alike = !lags.isEmpty() && isAlike(lags.get(0)) && counts.unnoticed() == 0;
        // The receiver's estimate is from the second differences of the pilots' phase, each of which is a mean over a
        // pilot.
        double toHz = 1 / (2 * Math.PI * (2 * period - timing.pilotLength()));
        double walkHz = frame.phaseWalk() * format.sampleRate() * 2 * period * toHz;
        double fadingHz = alike && !payload.isFirstVersion() ? fadingVariance(energies, clean) * toHz : Double.NaN;
        addHeaderLags(frame, lags);
        lags.removeIf(lag -> !(lag.energy() > 0));
        return new Variation(lags, walkHz - fadingHz, fadingHz, counts, timing);
    }

    private static boolean isAlike(Variation.Lag lag) {
        return lag.distance() - lag.values() < (1 - LEAST_CORRELATION) * (lag.energy() - lag.values());
    }

    /** A pilot's noise is the median of its power delay profile, most of which holds no path. */
    private boolean[] findNoisy(PilotSpectra pilots, double[] energies) {
        int size = pilots.tones();
        Samples rows = new Samples(pilots.values().capacity() / size, size);
        RowDft toDelay = new RowDft(size);
        double[] hann = IntStream.range(0, size)
                .mapToDouble(tone -> Statistics.square(Math.sin(Math.PI * (tone + 0.5) / size)))
                .toArray();
        double[] profile = new double[size];
        double[] noise = new double[energies.length];
        for (int pilot = 0; pilot < noise.length; pilot++) {
            for (int i = 0; i < pilots.values().capacity(); i++) {
                rows.re(i / size)[i % size] =
                        (float) (hann[i % size] * pilots.values().re(pilot)[i]);
                rows.im(i / size)[i % size] =
                        (float) (hann[i % size] * pilots.values().im(pilot)[i]);
            }
            toDelay.inverse(rows, rows.channels());
            Statistics.powerProfile(rows, profile);
            noise[pilot] = Statistics.median(profile, size);
        }
        boolean[] noisy = new boolean[noise.length];
        // Distortion rises and falls with the fading, so the noise must also stand out relative to the power.
        double[] relative = IntStream.range(0, noise.length)
                .mapToDouble(pilot -> noise[pilot] / energies[pilot])
                .toArray();
        for (int pilot = 0; pilot < noise.length; pilot++) {
            noisy[pilot] =
                    noise[pilot] > NOISY * lowerTercile(noise) && relative[pilot] > NOISY / 2 * lowerTercile(relative);
        }
        return noisy;
    }

    private static double lowerTercile(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 3];
    }

    private Variation.Lag betweenPilots(Samples values, double[] energies, boolean[] clean, int apart, double seconds) {
        double energy = 0;
        double distance = 0;
        int pairs = 0;
        for (int early = 0, late = apart; late < clean.length; early++, late++) {
            if (clean[early] && clean[late]) {
                energy += energies[early] + energies[late];
                distance += distance(energies[early], energies[late], correlate(values, early, late));
                pairs++;
            }
        }
        return new Variation.Lag(seconds, true, distance, energy, 2.0 * pairs * values.capacity());
    }

    /** |aᴴb|. It is summed in double precision, since it differs from the energies only in the noise. */
    private static double correlate(Samples values, int early, int late) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < values.capacity(); i++) {
            re += (double) values.re(early)[i] * values.re(late)[i] + (double) values.im(early)[i] * values.im(late)[i];
            im += (double) values.im(early)[i] * values.re(late)[i] - (double) values.re(early)[i] * values.im(late)[i];
        }
        return Math.hypot(re, im);
    }

    /**
     * What fading adds to the variance of the phase's second differences. It moves the logarithm of the amplitude just as
     * much, and phase noise leaves that alone.
     */
    private static double fadingVariance(double[] energies, boolean[] clean) {
        return IntStream.range(1, clean.length - 1)
                .filter(i -> clean[i - 1] && clean[i] && clean[i + 1])
                .mapToDouble(i -> Math.log(energies[i - 1] * energies[i + 1] / Statistics.square(energies[i])) / 2)
                .map(Statistics::square)
                .average()
                .orElse(Double.NaN);
    }

    /** As {@link Variation.Lag} defines it, from |a|², |b|² and |aᴴb|. */
    private static double distance(double first, double second, double match) {
        return first + second - 2 * match + Statistics.square(Math.sqrt(first) - Math.sqrt(second));
    }

    /** Compares each slot of the header with what its port's training predicts. */
    private void addHeaderLags(ReceivedFrame frame, List<Variation.Lag> lags) {
        Samples sent = chips.modulate(code.encode(frame.header().bytes(), 0, WordCode.BYTES, 0));
        for (int index = 0; index < layout.wordSlots(); index++) {
            int place = layout.wordSlot(0, index);
            int training = layout.training(0, layout.wordPort(index));
            if (frame.burstVariance(training, place + slot.body() - training) == 0) {
                transform(frame, place, training, sent, index);
                lags.add(compareWithTraining(frame, (place - training) / format.sampleRate()));
            }
        }
    }

    private void transform(ReceivedFrame frame, int place, int training, Samples sent, int index) {
        for (int row = 0; row < 2 * rx; row++) {
            int from = (row < rx ? place : training) - slot.early();
            System.arraycopy(frame.waveform().re(row % rx), from, bodies.re(row), 0, slot.body());
            System.arraycopy(frame.waveform().im(row % rx), from, bodies.im(row), 0, slot.body());
        }
        // Delayed cyclically, as the early window sees it.
        for (int i = 0; i < slot.body(); i++) {
            bodies.re(2 * rx)[(i + slot.early()) % slot.body()] = sent.re(index)[i];
            bodies.im(2 * rx)[(i + slot.early()) % slot.body()] = sent.im(index)[i];
        }
        dft.forward(bodies, bodies.channels());
        for (int row = 0; row < bodies.channels(); row++) {
            RowDft.centre(bodies.re(row), tones.re(row));
            RowDft.centre(bodies.im(row), tones.im(row));
        }
    }

    private Variation.Lag compareWithTraining(ReceivedFrame frame, double seconds) {
        int size = slot.tones();
        double predicted = 0;
        double received = 0;
        double re = 0;
        double im = 0;
        for (int antenna = 0; antenna < rx; antenna++) {
            float[] predictedRe = tones.re(rx + antenna);
            float[] predictedIm = tones.im(rx + antenna);
            VectorOperations.multiply(predictedRe, predictedIm, 0, dechirp.re(0), dechirp.im(0), 0, 1, 0, size);
            VectorOperations.multiply(predictedRe, predictedIm, 0, tones.re(2 * rx), tones.im(2 * rx), 0, 1, 0, size);
            VectorOperations.correlate(
                    tones.re(antenna), tones.im(antenna), 0, predictedRe, predictedIm, 0, size, product);
            double weight = 1 / frame.sampleNoise(antenna);
            re += weight * product[0];
            im += weight * product[1];
            predicted += weight * VectorOperations.energy(predictedRe, predictedIm, 0, size);
            received += weight * VectorOperations.energy(tones.re(antenna), tones.im(antenna), 0, size);
        }
        return new Variation.Lag(
                seconds,
                false,
                distance(predicted, received, Math.hypot(re, im)),
                predicted + received,
                2.0 * rx * size);
    }
}
