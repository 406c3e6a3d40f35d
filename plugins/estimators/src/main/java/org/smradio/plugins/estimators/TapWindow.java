package org.smradio.plugins.estimators;

import java.util.stream.IntStream;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.Training;

/** The whole-sample delays that cover the training's window. */
final class TapWindow {
    /** The tolerance for a whole number of samples or bins. */
    private static final double ROUNDING = 1e-6;

    private final double[] tonesHz;
    private final double sampleRate;
    private final int first;
    private final int last;

    TapWindow(EstimatorContext context) {
        Training training = context.training();
        tonesHz = training.tonesHz().stream().mapToDouble(Double::doubleValue).toArray();
        sampleRate = context.numerology().sampleRate();
        last = (int) Math.ceil(training.latestSeconds() * sampleRate - ROUNDING);
        int earliest = (int) Math.floor(training.earliestSeconds() * sampleRate + ROUNDING);
        // On a full grid of tones, an earlier delay would alias with one of the last.
        first = fillsTheBand() ? Math.min(0, Math.max(earliest, last + 1 - tonesHz.length)) : earliest;
    }

    int first() {
        return first;
    }

    int size() {
        return last - first + 1;
    }

    /** A tap's index in the window; negative if it is outside. */
    int indexOf(int delay) {
        return delay > last ? -1 : delay - first;
    }

    double[] tonesHz() {
        return tonesHz.clone();
    }

    /** The frequency of the lowest tone, in cycles per sample. */
    double lowestFrequency() {
        return tonesHz[0] / sampleRate;
    }

    /** Whether a DFT of the tones gives each tap by itself. */
    boolean isOrthogonal() {
        return fillsTheBand() && size() <= tonesHz.length;
    }

    private boolean fillsTheBand() {
        return IntStream.range(0, tonesHz.length)
                .allMatch(k -> Math.abs((tonesHz[k] - tonesHz[0]) / sampleRate * tonesHz.length - k) < ROUNDING);
    }

    Subspace subspace() {
        double[] delays = IntStream.rangeClosed(first, last)
                .mapToDouble(tap -> tap / sampleRate)
                .toArray();
        return new Subspace(tonesHz, tonesHz.length, delays);
    }
}
