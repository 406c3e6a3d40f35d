package org.smradio.host.modem.sync;

import org.smradio.api.radio.Samples;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;

/** Fits the sample clock and the carrier phase to a frame's pilots. The fit so far predicts each pilot's position. */
final class PilotTracker {
    /** The standard deviation of the clock offset before the first pilot. */
    private static final double CLOCK_PRIOR = 100e-6;

    private static final double MIN_CORRELATION = 0.4;

    /** A pilot with this variance of phase, or less, cannot be noise that matched by chance. */
    private static final double RELIABLE_VARIANCE = 0.02;

    private static final int SLOTS_AT_ONCE = 8;

    private final AirFormat format;
    private final Layout layout;
    private final SyncState sync;
    private final TrainingChannel training;
    private final SlotSpectra spectra;
    private final PilotCorrelator correlator;
    private final PhaseSmoother phases;
    private final double[] places = new double[SLOTS_AT_ONCE];

    /** {@code [pilot][bin]}. */
    private final Samples matched;

    /** For each pilot: the delay at which it was read. */
    private final double[] expected;

    private final boolean[] detected;
    private int symbols;

    /** The sums of the least-squares fit of delay to distance. */
    private double moment;

    private double weight;

    PilotTracker(AirFormat format, SyncState sync, TrainingChannel training) {
        this.format = format;
        layout = format.layout();
        this.sync = sync;
        this.training = training;
        int most = layout.pilots(layout.mostSymbols());
        spectra = new SlotSpectra(format, sync, Math.min(most, SLOTS_AT_ONCE));
        correlator = new PilotCorrelator(format, spectra.bins());
        phases = new PhaseSmoother(most);
        matched = new Samples(most, spectra.bins());
        expected = new double[most];
        detected = new boolean[most];
    }

    /** Sets the clock skew and the {@link #phases}. Call {@link TrainingChannel#measure} for the header first. */
    void track(int frameSymbols) {
        symbols = frameSymbols;
        int pilots = layout.pilots(symbols);
        correlator.prepare(training);
        moment = 0;
        weight = 1 / Statistics.square(CLOCK_PRIOR);
        for (int first = 0; first < pilots; first += SLOTS_AT_ONCE) {
            int count = Math.min(SLOTS_AT_ONCE, pilots - first);
            measure(first, count);
            for (int pilot = first; pilot < first + count; pilot++) {
                fitClock(pilot);
            }
        }
        double middle = format.slot().body() / 2.0;
        phases.start(sync.pivot());
        for (int pilot = 0; pilot < pilots; pilot++) {
            if (detected[pilot]) {
                correlate(pilot, clockSkew() * lag(pilot));
                phases.add(
                        layout.pilot(pilot, symbols) + middle,
                        lag(pilot),
                        correlator.radians(),
                        correlator.variance(port(pilot)));
            }
        }
        phases.smooth();
        sync.clockSkew = clockSkew();
    }

    PhaseSmoother phases() {
        return phases;
    }

    boolean detected(int pilot) {
        return detected[pilot];
    }

    /** Whether the last pilot is reliably at its position, which shows that no samples are missing before it. */
    boolean lastPilotDetected() {
        int pilots = layout.pilots(symbols);
        for (int pilot = pilots - format.slot().perCycle(); pilot < pilots; pilot++) {
            if (detected[pilot] && correlator.variance(port(pilot)) < RELIABLE_VARIANCE) {
                return true;
            }
        }
        return false;
    }

    private void measure(int first, int count) {
        for (int i = 0; i < count; i++) {
            expected[first + i] = clockSkew() * lag(first + i);
            places[i] = layout.pilot(first + i, symbols) + expected[first + i];
        }
        Samples measured = spectra.measure(places, count, true);
        for (int i = 0; i < count; i++) {
            training.match(port(first + i), measured, i, matched.re(first + i), matched.im(first + i));
            training.dechirp(matched, first + i);
        }
    }

    private void fitClock(int pilot) {
        int port = port(pilot);
        double delay = search(pilot);
        correlate(pilot, delay);
        delay += correlator.timingError();
        correlate(pilot, delay);
        detected[pilot] = correlator.correlation(port) > MIN_CORRELATION;
        if (detected[pilot]) {
            double variance = correlator.variance(port) * Statistics.square(correlator.width(port));
            moment += (delay + correlator.timingError()) * lag(pilot) / variance;
            weight += Statistics.square(lag(pilot)) / variance;
        }
    }

    /** The best delay within three standard deviations of the fit so far, and within the cyclic prefix. */
    private double search(int pilot) {
        double step = correlator.width(port(pilot));
        double reach =
                Math.min(3 * lag(pilot) / Math.sqrt(weight), format.slot().prefix());
        int steps = (int) (reach / step);
        double centre = clockSkew() * lag(pilot);
        double best = centre;
        double most = 0;
        for (int i = -steps; i <= steps && steps > 0; i++) {
            correlate(pilot, centre + i * step);
            if (correlator.correlation(port(pilot)) > most) {
                most = correlator.correlation(port(pilot));
                best = centre + i * step;
            }
        }
        return best;
    }

    private void correlate(int pilot, double delay) {
        correlator.at(matched.re(pilot), matched.im(pilot), port(pilot), delay - expected[pilot]);
    }

    private double clockSkew() {
        return Math.max(-SyncState.MAX_CLOCK_SKEW, Math.min(SyncState.MAX_CLOCK_SKEW, moment / weight));
    }

    private int port(int pilot) {
        return pilot % format.ports().count();
    }

    private double lag(int pilot) {
        return layout.pilot(pilot, symbols) - layout.training(0, port(pilot));
    }
}
