package org.smradio.host.modem.sync;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.PayloadLayout;

/**
 * Fits the sample clock and the carrier phase to a frame's pilots. Each pilot is compared with the last one on the same
 * ports, since under Doppler it soon has nothing in common with the training. The fit so far predicts its position.
 */
final class PilotTracker {
    /** The standard deviation of the clock offset before the first pilot. */
    private static final double CLOCK_PRIOR = 150e-6;

    /** The coherence of two pilots times their values, which for noise is exponential with mean 1. */
    private static final double MATCH = 6;

    /** The same for their tones alone, where payload could be in a pilot's place and reach all antennas alike. */
    private static final double SURE_MATCH = 12;

    private static final int ROWS_AT_ONCE = 32;

    private final PayloadLayout layout;
    private final SyncState sync;
    private final SlotSpectra spectra;
    private final PilotCorrelator correlator;
    private final CarrierPhase phase;
    private final int tones;
    private final int rows;
    private final double[] places;

    /** For each round of the ports: its last usable pilot, that one's spectra, and the delay at which it was read. */
    private final int[] references;

    private final Samples[] referenceSpectra;
    private final double[] referenceDelays;

    private int symbols;
    private boolean allMatched;

    /** The sums of the least-squares fit of delay to distance. */
    private double moment;

    private double weight;

    PilotTracker(AirFormat format, PayloadLayout layout, SyncState sync) {
        this.layout = layout;
        this.sync = sync;
        tones = layout.pilotSlot().tones() * layout.slotsPerPilot();
        rows = layout.slotsPerPilot() * format.rx();
        places = new double[Math.max(1, ROWS_AT_ONCE / rows) * layout.slotsPerPilot()];
        spectra = new SlotSpectra(format, layout.pilotSlot(), sync, places.length);
        correlator = new PilotCorrelator(layout.pilotSlot().body(), spectra.bins());
        phase = new CarrierPhase(layout.pilots(layout.mostSymbols()));
        references = new int[layout.rounds()];
        referenceDelays = new double[references.length];
        referenceSpectra = new Samples[references.length];
        Arrays.setAll(referenceSpectra, round -> new Samples(rows, spectra.bins()));
    }

    /** Sets the clock skew and the {@link #phase}, from the pilots that are usable. */
    void track(int frameSymbols, boolean[] usable) {
        symbols = frameSymbols;
        moment = 0;
        weight = 1 / Statistics.square(CLOCK_PRIOR);
        allMatched = true;
        phase.clear();
        Arrays.fill(references, -1);
        int pilots = layout.pilots(symbols);
        int slots = layout.slotsPerPilot();
        for (int first = 0; first < pilots; first += places.length / slots) {
            int count = Math.min(places.length / slots, pilots - first);
            double skew = clockSkew();
            for (int i = 0; i < count * slots; i++) {
                int pilot = first + i / slots;
                places[i] = layout.body(pilot, i % slots, symbols) + skew * distance(pilot);
            }
            Samples measured = spectra.measure(places, count * slots, true);
            for (int pilot = first; pilot < first + count; pilot++) {
                if (usable[pilot]) {
                    compare(pilot, measured, (pilot - first) * rows, skew * distance(pilot));
                } else {
                    phase.add(layout.centre(pilot, symbols), references[pilot % references.length]);
                }
            }
        }
        allMatched &= pilots > 0 && usable[pilots - 1];
        phase.finish();
        sync.clockSkew = clockSkew();
    }

    CarrierPhase phase() {
        return phase;
    }

    /** Whether the pilots up to the last surely match each other, which shows that no samples are missing. */
    boolean allMatched() {
        return allMatched;
    }

    /** For a pilot that was read {@code delay} samples late. It becomes the next one's reference. */
    private void compare(int pilot, Samples measured, int firstRow, double delay) {
        int round = pilot % references.length;
        int reference = references[round];
        Samples earlier = referenceSpectra[round];
        double place = layout.centre(pilot, symbols);
        if (reference < 0) {
            phase.add(place, reference);
        } else {
            correlator.load(measured, firstRow, earlier);
            fit(place, reference, delay - referenceDelays[round]);
        }
        references[round] = pilot;
        referenceDelays[round] = delay;
        for (int row = 0; row < rows; row++) {
            System.arraycopy(measured.re(firstRow + row), 0, earlier.re(row), 0, earlier.capacity());
            System.arraycopy(measured.im(firstRow + row), 0, earlier.im(row), 0, earlier.capacity());
        }
    }

    /** With the part of the delay between the two pilots that reading them has already taken out. */
    private void fit(double place, int reference, double takenOut) {
        double lag = place - layout.centre(reference, symbols);
        double delay = search(clockSkew() * lag - takenOut, 3 * lag / Math.sqrt(weight));
        correlator.at(delay);
        delay += correlator.timingError();
        correlator.at(delay);
        allMatched &= correlator.coherence() * tones > SURE_MATCH;
        int values = tones * rows / layout.slotsPerPilot();
        if (!(correlator.coherence() * values > MATCH)) {
            phase.add(place, reference);
            return;
        }

        double variance = correlator.variance(values) * Statistics.square(correlator.width());
        moment += (takenOut + delay + correlator.timingError()) * lag / variance;
        weight += lag * lag / variance;
        correlator.at(clockSkew() * lag - takenOut);
        phase.add(place, reference, correlator.radians(), correlator.variance(values));
    }

    /** The best delay within {@code reach} of the expected one, and within the cyclic prefix. */
    private double search(double expected, double reach) {
        double step = correlator.width();
        int steps = (int) (Math.min(reach, layout.pilotSlot().prefix()) / step);
        double best = expected;
        double most = 0;
        for (int i = -steps; i <= steps && steps > 0; i++) {
            correlator.at(expected + i * step);
            if (correlator.coherence() > most) {
                most = correlator.coherence();
                best = expected + i * step;
            }
        }
        return best;
    }

    private double clockSkew() {
        return Math.max(-SyncState.MAX_CLOCK_SKEW, Math.min(SyncState.MAX_CLOCK_SKEW, moment / weight));
    }

    private double distance(int pilot) {
        return layout.centre(pilot, symbols) - sync.pivot();
    }
}
