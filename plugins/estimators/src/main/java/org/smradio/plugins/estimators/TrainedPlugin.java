package org.smradio.plugins.estimators;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.Description;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;

/** What ls and smoothed share. */
abstract class TrainedPlugin implements EstimatorPlugin {
    private final Description description;

    TrainedPlugin(Description description) {
        this.description = description;
    }

    /** Finds the response at some frequencies, which are rising. */
    abstract Fit tones(EstimatorContext context, double[] targetsHz);

    /** Finds the window's taps. */
    abstract Fit taps(EstimatorContext context, TapWindow window);

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public Support supports(EstimatorContext context, Settings settings) {
        if (context.training().looks() > 1 || leavesRoomForNoise(context)) {
            return Support.yes();
        }
        Training training = context.training();
        return Support.no(
                "cannot tell noise from echoes, since the training measures only %d tones, once, for %d ns of delay"
                        .formatted(
                                training.tonesHz().size(),
                                Math.round(1e9 * (training.latestSeconds() - training.earliestSeconds()))),
                "Use more subcarriers, more training or a shorter guard.");
    }

    private static boolean leavesRoomForNoise(EstimatorContext context) {
        return wantsTaps(context)
                ? new TapWindow(context).size() < context.training().tonesHz().size()
                : Segment.cut(context.training()).get(0).leavesRoomForNoise();
    }

    /** A waveform whose symbol is one sample asks for 0 Hz, and means its only tap. */
    private static boolean wantsTaps(EstimatorContext context) {
        return context.numerology().body() == 1 || context.probes().stream().anyMatch(Probe.Tap.class::isInstance);
    }

    @Override
    public Estimator create(EstimatorContext context, Settings settings) {
        List<Probe> probes = context.probes();
        if (wantsTaps(context)) {
            TapWindow window = new TapWindow(context);
            int[] sources = probes.stream()
                    .mapToInt(probe -> window.indexOf(probe instanceof Probe.Tap tap ? tap.delay() : 0))
                    .toArray();
            return new TrainedEstimator(context, taps(context, window), sources);
        }
        double[] wantedHz =
                probes.stream().mapToDouble(probe -> ((Probe.Tone) probe).hz()).toArray();
        double[] targetsHz = Arrays.stream(wantedHz).distinct().sorted().toArray();
        int[] sources = Arrays.stream(wantedHz)
                .mapToInt(hz -> Arrays.binarySearch(targetsHz, hz))
                .toArray();
        return new TrainedEstimator(context, tones(context, targetsHz), sources);
    }
}
