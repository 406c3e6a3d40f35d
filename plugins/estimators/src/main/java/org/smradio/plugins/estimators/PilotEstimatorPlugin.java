package org.smradio.plugins.estimators;

import java.util.Arrays;
import java.util.List;
import org.smradio.api.Description;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.EstimatorContext;
import org.smradio.api.stage.EstimatorPlugin;
import org.smradio.api.stage.Probe;
import org.smradio.api.stage.Training;

/** The pilot-based estimators, {@code ls} and {@code smoothed}. */
abstract class PilotEstimatorPlugin implements EstimatorPlugin {
    /** Where no DFT separates the taps, the work grows with their cube. */
    private static final int MAX_COUPLED_TAPS = 520;

    /** A variance from fewer values scatters by more than 35 %, which would cost more than the channel's error. */
    private static final int MIN_NOISE_VALUES = 8;

    private static final Param<Integer> PILOTS = Param.integer("pilots", 1)
            .range(1, 1024)
            .help(
                    "Pilots from each transmit antenna in a simulation. Each has the energy of one symbol of the waveform.");

    private final Description description;
    private final boolean smooths;

    PilotEstimatorPlugin(String name, String summary, boolean smooths) {
        this.smooths = smooths;
        description = Description.of(name, summary, PILOTS);
    }

    /** The fit that estimates the frequency response at some frequencies, which are ascending. */
    abstract ChannelFit tones(EstimatorContext context, double[] targetsHz);

    /** The fit that estimates the window's taps. */
    abstract ChannelFit taps(EstimatorContext context, TapWindow window);

    @Override
    public Description describe() {
        return description;
    }

    @Override
    public int pilots(Settings settings) {
        return settings.get(PILOTS);
    }

    @Override
    public Support supports(EstimatorContext context, Settings settings) {
        if (context.probes().stream().map(Probe::getClass).distinct().count() > 1) {
            return Support.no(
                    "does not support a waveform that needs both subcarrier gains and taps",
                    "Use the estimator perfect.");
        }
        Support pilots = context.simulated() || settings.get(PILOTS) == 1
                ? Support.yes()
                : Support.doubtful(
                                "gets only one pilot from each antenna, because the air format has no repetitions",
                                "Remove estimator.pilots, which acts only in a simulation.")
                        .about(PILOTS.name());
        return pilots.and(wantsTaps(context) ? checkTaps(context, new TapWindow(context)) : checkTones(context));
    }

    /** A simulation supplies the noise variance where one pilot leaves too little beside the channel to measure it. */
    private static boolean needsNoiseVariance(EstimatorContext context) {
        Training training = context.training();
        int least = (MIN_NOISE_VALUES - 1) / context.antennas().tx() + 1;
        return context.simulated()
                && (wantsTaps(context)
                        ? training.tonesHz().size() - new TapWindow(context).size() < least
                        : !Segment.cut(training).get(0).leavesForNoise(least));
    }

    private static Support checkTaps(EstimatorContext context, TapWindow window) {
        Training training = context.training();
        int tones = training.tonesHz().size();
        if (!window.isOrthogonal() && window.size() > MAX_COUPLED_TAPS) {
            return Support.no(
                    "would solve for %d taps together, and the limit is %d".formatted(window.size(), MAX_COUPLED_TAPS),
                    "Use a shorter guard, or a waveform that fills its band.");
        }
        if (!context.simulated() && training.looks() == 1 && window.size() >= tones) {
            return noRoomForNoise(training);
        }
        return window.size() > tones ? ambiguous(training) : Support.yes();
    }

    private static Support checkTones(EstimatorContext context) {
        Training training = context.training();
        if (!context.simulated()
                && training.looks() == 1
                && !Segment.cut(training).get(0).leavesForNoise(1)) {
            return noRoomForNoise(training);
        }
        Segment band = Segment.whole(training);
        double[] tonesHz = band.tonesHz();
        boolean interpolates = Arrays.stream(wantedHz(context)).anyMatch(hz -> Arrays.binarySearch(tonesHz, hz) < 0);
        return interpolates && band.timeBandwidth() >= band.size() - 1 ? ambiguous(training) : Support.yes();
    }

    private static Support noRoomForNoise(Training training) {
        return Support.no(
                "cannot separate noise from multipath: the training has %s, each measured once"
                        .formatted(sizes(training)),
                "Use more subcarriers or a shorter guard.");
    }

    private static Support ambiguous(Training training) {
        return Support.doubtful(
                "suffers from delay aliasing: the training has " + sizes(training), "Use a shorter guard.");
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
            return new PilotEstimator(
                    context, taps(context, window), window.size(), sources, needsNoiseVariance(context), smooths);
        }
        double[] wantedHz = wantedHz(context);
        double[] targetsHz = Arrays.stream(wantedHz).distinct().sorted().toArray();
        int[] sources = Arrays.stream(wantedHz)
                .mapToInt(hz -> Arrays.binarySearch(targetsHz, hz))
                .toArray();
        return new PilotEstimator(
                context, tones(context, targetsHz), targetsHz.length, sources, needsNoiseVariance(context), smooths);
    }
}
