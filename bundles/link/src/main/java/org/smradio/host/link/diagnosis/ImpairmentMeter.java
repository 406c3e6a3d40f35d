package org.smradio.host.link.diagnosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Variation;

/** Measures the {@link Impairments} on frames. For any thread. */
public final class ImpairmentMeter {
    /** All of the first frames are measured, and then ever fewer: this many for each doubling of their number. */
    private static final int FRAMES_PER_DOUBLING = 64;

    /** Tones this close together in different frames are one spur. */
    private static final double SAME_SPUR_HZ = 2000;

    private static final int MOST_TONES = 64;

    /** A tone is a spur if it is in this share of the frames. */
    private static final double LEAST_PRESENCE = 0.3;

    /** Fewer noisy pilots than this may be chance. */
    private static final int LEAST_HITS = 3;

    /** From this Doppler spread on, a peak of the fading can be as short as a burst. */
    private static final double PEAKY_DOPPLER_HZ = 150;

    /** Fading that is worth less than this linewidth hides no phase noise that matters. */
    private static final double HARMLESS_FADING_HZ = 2;

    private final DopplerFit doppler = new DopplerFit();
    private final List<Tone> tones = new ArrayList<>();
    private Variation.PilotCounts pilots = new Variation.PilotCounts(0, 0, 0, 0);
    private Optional<Variation.Timing> timing = Optional.empty();
    private long found;
    private long offered;
    private int frames;
    private double burstShares;
    private double linewidths;
    private double fadings;
    private int linewidthCount;

    /** Sums over the frames that have a tone. */
    private static final class Tone {
        private double hz;
        private double db;
        private int count;

        Impairments.Spur mean() {
            return new Impairments.Spur(hz / count, db / count);
        }
    }

    /** For every frame that was found. It costs nothing. */
    public synchronized void count(Frame frame) {
        found++;
        burstShares += frame.burstShare();
    }

    /** Returns whether it has measured this frame. */
    public boolean measure(Frame frame) {
        Optional<Variation> variation = isDue() ? frame.variation() : Optional.empty();
        variation.ifPresent(measured -> add(frame, measured));
        return variation.isPresent();
    }

    private synchronized boolean isDue() {
        long stride = Long.highestOneBit(Math.max(1, offered / FRAMES_PER_DOUBLING));
        return offered++ % stride == 0;
    }

    private synchronized void add(Frame frame, Variation variation) {
        frames++;
        timing = Optional.of(variation.timing());
        variation.lags().forEach(doppler::add);
        pilots = pilots.plus(variation.pilots());
        if (Double.isFinite(variation.linewidthHz())) {
            linewidths += variation.linewidthHz();
            fadings += variation.fadingHz();
            linewidthCount++;
        }
        for (int spur = 0; spur < frame.spursHz().size(); spur++) {
            addTone(frame.spursHz().get(spur), frame.spursDb().get(spur));
        }
    }

    /** Empty if no frame was measured. */
    public synchronized Optional<Causes> conclude() {
        return timing.map(times -> {
            double linewidth = linewidth();
            double phaseVariance = linewidth > 0 ? 2 * Math.PI * linewidth * times.pilotLength() / 6 : 0;
            double dopplerHz = doppler.solve(phaseVariance);
            return new Causes(new Impairments(dopplerHz, linewidth, spurs(), burstShare(dopplerHz)), times);
        });
    }

    /** NaN where fading moves the phase too much to tell the two apart. */
    private double linewidth() {
        boolean masked = fadings > Math.max(HARMLESS_FADING_HZ * linewidthCount, linewidths / 5);
        return masked || 3 * linewidthCount <= frames ? Double.NaN : Math.max(0, linewidths / linewidthCount);
    }

    private void addTone(double hz, double db) {
        Tone tone = tones.stream()
                .filter(known -> Math.abs(known.mean().frequencyHz() - hz) < SAME_SPUR_HZ)
                .findFirst()
                .orElseGet(Tone::new);
        if (tone.count == 0) {
            if (tones.size() == MOST_TONES) {
                tones.remove(tones.stream()
                        .min(Comparator.comparingInt(known -> known.count))
                        .orElseThrow());
            }
            tones.add(tone);
        }
        tone.hz += hz;
        tone.db += db;
        tone.count++;
    }

    private List<Impairments.Spur> spurs() {
        return tones.stream()
                .filter(tone -> tone.count >= LEAST_PRESENCE * frames)
                .map(Tone::mean)
                .sorted(Comparator.comparingDouble(Impairments.Spur::levelDb).reversed())
                .toList();
    }

    /** The receiver finds bursts by their power. The pilots' noise refutes peaks of the fading, and shows weaker bursts. */
    private double burstShare(double dopplerHz) {
        boolean refuted =
                pilots.flagged() > 4 * pilots.confirmed() || (dopplerHz > PEAKY_DOPPLER_HZ && pilots.confirmed() == 0);
        boolean weak = pilots.unnoticed() >= LEAST_HITS && pilots.unnoticed() > pilots.confirmed();
        return (refuted ? 0 : burstShares / found) + (weak ? (double) pilots.unnoticed() / pilots.all() : 0);
    }
}
