package org.smradio.host.modem.find;

import org.smradio.api.radio.Samples;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;

/** Fits the clock and the carrier to all of a frame's pilots, each of which tells it where to look for the next. */
final class Tracker {
    /** The deviation of the clock offset before any pilot. */
    private static final double CLOCK_PRIOR = 100e-6;

    private static final double LEAST_LIKENESS = 0.4;

    /** A pilot with this variance of phase, or less, cannot be noise that matched by chance. */
    private static final double SURE = 0.02;

    private static final int SLOTS_AT_ONCE = 8;

    private final AirFormat format;
    private final Layout layout;
    private final Lock lock;
    private final References references;
    private final SlotSpectra spectra;
    private final PilotMatch match;
    private final PhaseTrack phases;
    private final double[] places = new double[SLOTS_AT_ONCE];

    /** {@code [pilot][bin]}. */
    private final Samples matched;

    /** For each pilot: the delay at which it was read. */
    private final double[] expected;

    private final boolean[] heard;
    private int symbols;

    /** The sums of the least-squares fit of delay to distance. */
    private double moment;

    private double weight;

    Tracker(AirFormat format, Lock lock, References references) {
        this.format = format;
        layout = format.layout();
        this.lock = lock;
        this.references = references;
        int most = layout.pilots(layout.mostSymbols());
        spectra = new SlotSpectra(format, lock, Math.min(most, SLOTS_AT_ONCE));
        match = new PilotMatch(format, spectra.bins());
        phases = new PhaseTrack(most);
        matched = new Samples(most, spectra.bins());
        expected = new double[most];
        heard = new boolean[most];
    }

    /** Sets the lock's stretch and the {@link #phases}, after {@link References#measure} of the header's training. */
    void track(int frameSymbols) {
        symbols = frameSymbols;
        int pilots = layout.pilots(symbols);
        match.prepare(references);
        moment = 0;
        weight = 1 / Sums.square(CLOCK_PRIOR);
        for (int first = 0; first < pilots; first += SLOTS_AT_ONCE) {
            int count = Math.min(SLOTS_AT_ONCE, pilots - first);
            measure(first, count);
            for (int pilot = first; pilot < first + count; pilot++) {
                fitClock(pilot);
            }
        }
        double middle = format.slot().body() / 2.0;
        phases.start(lock.pivot());
        for (int pilot = 0; pilot < pilots; pilot++) {
            if (heard[pilot]) {
                look(pilot, stretch() * lag(pilot));
                phases.add(
                        layout.pilot(pilot, symbols) + middle,
                        lag(pilot),
                        match.radians(),
                        match.variance(port(pilot)));
            }
        }
        phases.smooth();
        lock.stretch = stretch();
    }

    PhaseTrack phases() {
        return phases;
    }

    boolean heard(int pilot) {
        return heard[pilot];
    }

    /** Whether the frame surely reaches its end, with no samples missing on the way. */
    boolean endsInPlace() {
        int pilots = layout.pilots(symbols);
        for (int pilot = pilots - format.slot().perCycle(); pilot < pilots; pilot++) {
            if (heard[pilot] && match.variance(port(pilot)) < SURE) {
                return true;
            }
        }
        return false;
    }

    private void measure(int first, int count) {
        for (int i = 0; i < count; i++) {
            expected[first + i] = stretch() * lag(first + i);
            places[i] = layout.pilot(first + i, symbols) + expected[first + i];
        }
        Samples measured = spectra.measure(places, count, true);
        for (int i = 0; i < count; i++) {
            references.match(port(first + i), measured, i, matched.re(first + i), matched.im(first + i));
            references.unchirp(matched, first + i);
        }
    }

    private void fitClock(int pilot) {
        int port = port(pilot);
        double delay = search(pilot);
        look(pilot, delay);
        delay += match.lateness();
        look(pilot, delay);
        heard[pilot] = match.likeness(port) > LEAST_LIKENESS;
        if (heard[pilot]) {
            double variance = match.variance(port) * Sums.square(match.width(port));
            moment += (delay + match.lateness()) * lag(pilot) / variance;
            weight += Sums.square(lag(pilot)) / variance;
        }
    }

    /** The best delay within three deviations of the fit so far, and within the prefix. */
    private double search(int pilot) {
        double step = match.width(port(pilot));
        double reach =
                Math.min(3 * lag(pilot) / Math.sqrt(weight), format.slot().prefix());
        int steps = (int) (reach / step);
        double centre = stretch() * lag(pilot);
        double best = centre;
        double most = 0;
        for (int i = -steps; i <= steps && steps > 0; i++) {
            look(pilot, centre + i * step);
            if (match.likeness(port(pilot)) > most) {
                most = match.likeness(port(pilot));
                best = centre + i * step;
            }
        }
        return best;
    }

    private void look(int pilot, double delay) {
        match.at(matched.re(pilot), matched.im(pilot), port(pilot), delay - expected[pilot]);
    }

    private double stretch() {
        return Math.max(-Lock.MOST_STRETCH, Math.min(Lock.MOST_STRETCH, moment / weight));
    }

    private int port(int pilot) {
        return pilot % format.ports().count();
    }

    private double lag(int pilot) {
        return layout.pilot(pilot, symbols) - layout.training(0, port(pilot));
    }
}
