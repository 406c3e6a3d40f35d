package org.smradio.host.modem.sync;

import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interpolator;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;

/** Resamples a frame from the radio's rate to the waveform's, and removes its DC, CFO, phase and clock skew. */
final class Resampler {
    /** Samples of the waveform over which the phase is taken to be linear. */
    private static final int PIECE = 1024;

    private final SyncState sync;
    private final int oversampling;
    private final Interpolator filter;
    private final Samples corrected;
    private final Samples filtered;

    Resampler(AirFormat format, SyncState sync) {
        this.sync = sync;
        oversampling = format.oversampling();
        filter = format.pulse().matched();
        filtered = new Samples(1, PIECE * oversampling);
        corrected = new Samples(1, samplesFor(PIECE, SyncState.MAX_CLOCK_SKEW));
    }

    /** Writes the places from {@code from} up to {@code to} of each antenna, times its gain. */
    void resample(CarrierPhase phases, float[] gains, int from, int to, Samples into) {
        for (int place = from; place < to; place += PIECE) {
            int count = Math.min(PIECE, to - place);
            double position = sync.position(place);
            long first = (long) Math.floor(position) - filter.reach() - 1;
            double slope = (phases.turnsAt(place + count) - phases.turnsAt(place)) / (count * oversampling);
            double phase = phases.turnsAt(place) + slope * (first - position);
            for (int rx = 0; rx < gains.length; rx++) {
                sync.read(rx, first, samplesFor(count, sync.clockSkew), gains[rx], phase, slope, corrected, 0);
                filter(position - first, into.re(rx), into.im(rx), place, count);
            }
        }
    }

    private int samplesFor(int count, double clockSkew) {
        return (int) (count * oversampling * (1 + clockSkew)) + 2 * filter.reach() + 5;
    }

    private void filter(double time, float[] re, float[] im, int to, int count) {
        double step = 1 + sync.clockSkew;
        if (oversampling == 1) {
            filter.resample(corrected.re(0), corrected.im(0), time, step, re, im, to, count);
            return;
        }
        filter.resample(
                corrected.re(0), corrected.im(0), time, step, filtered.re(0), filtered.im(0), 0, count * oversampling);
        VectorOperations.decimate(filtered.re(0), 0, oversampling, re, to, count);
        VectorOperations.decimate(filtered.im(0), 0, oversampling, im, to, count);
    }
}
