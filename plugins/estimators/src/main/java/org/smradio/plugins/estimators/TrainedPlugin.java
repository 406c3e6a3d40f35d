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
    /** Where no DFT separates the taps, the work grows with their cube. */
    private static final int MOST_COUPLED_TAPS = 520;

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
        return wantsTaps(context) ? judgeTaps(context.training(), new TapWindow(context)) : judgeTones(context);
    }

    private static Support judgeTaps(Training training, TapWindow window) {
        int tones = training.tonesHz().size();
        if (!window.isOrthogonal() && window.size() > MOST_COUPLED_TAPS) {
            return Support.no(
                    "would solve for %d taps together, and the limit is %d".formatted(window.size(), MOST_COUPLED_TAPS),
                    "Use a shorter guard, or a waveform that fills its band.");
        }
        if (training.looks() == 1 && window.size() >= tones) {
            return noRoomForNoise(training);
        }
        return window.size() > tones ? ambiguous(training) : Support.yes();
    }

    private static Support judgeTones(EstimatorContext context) {
        Training training = context.training();
        if (training.looks() == 1 && !Segment.cut(training).get(0).leavesRoomForNoise()) {
            return noRoomForNoise(training);
        }
        Segment band = Segment.whole(training);
        double[] tonesHz = band.tonesHz();
        boolean interpolates = Arrays.stream(wantedHz(context)).anyMatch(hz -> Arrays.binarySearch(tonesHz, hz) < 0);
        return interpolates && band.cells() >= band.size() - 1 ? ambiguous(training) : Support.yes();
    }

    private static Support noRoomForNoise(Training training) {
        return Support.no(
                "cannot tell noise from echoes: the training has %s, each measured once".formatted(sizes(training)),
                "Use more subcarriers or a shorter guard.");
    }

    private static Support ambiguous(Training training) {
        return Support.doubtful(
                "cannot tell late echoes from early ones: the training has " + sizes(training), "Use a shorter guard.");
    }

    private static String sizes(Training training) {
        int tones = training.tonesHz().size();
        long nanoseconds = Math.round(1e9 * (training.latestSeconds() - training.earliestSeconds()));
        return "%d %s for %d ns of delay".formatted(tones, tones == 1 ? "tone" : "tones", nanoseconds);
    }

    private static double[] wantedHz(EstimatorContext context) {
        return context.probes().stream()
                .mapToDouble(probe -> ((Probe.Tone) probe).hz())
                .toArray();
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
        double[] wantedHz = wantedHz(context);
        double[] targetsHz = Arrays.stream(wantedHz).distinct().sorted().toArray();
        int[] sources = Arrays.stream(wantedHz)
                .mapToInt(hz -> Arrays.binarySearch(targetsHz, hz))
                .toArray();
        return new TrainedEstimator(context, tones(context, targetsHz), sources);
    }
}
