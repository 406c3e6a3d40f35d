package org.smradio.host.modem.sync;

import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interpolator;
import org.smradio.host.modem.format.AirFormat;

/** Resamples a frame from the radio's rate to the waveform's, and removes its DC, CFO, phase and clock skew. */
final class Resampler {
    /** Samples of the waveform over which the phase is taken to be linear. */
    private static final int PIECE = 1024;

    private final SyncState sync;
    private final int oversampling;
    private final Interpolator filter;
    private final Samples corrected;
    private final float[] filtered;

    Resampler(AirFormat format, SyncState sync) {
        this.sync = sync;
        oversampling = format.oversampling();
        filter = format.pulse().matched();
        filtered = new float[PIECE * oversampling];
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
                filter(corrected.re(0), position - first, into.re(rx), place, count);
                filter(corrected.im(0), position - first, into.im(rx), place, count);
            }
        }
    }

    private int samplesFor(int count, double clockSkew) {
        return (int) (count * oversampling * (1 + clockSkew)) + 2 * filter.reach() + 5;
    }

    private void filter(float[] in, double time, float[] out, int to, int count) {
        if (oversampling == 1) {
            filter.resample(in, time, 1 + sync.clockSkew, out, to, count);
            return;
        }
        filter.resample(in, time, 1 + sync.clockSkew, filtered, 0, count * oversampling);
        for (int i = 0; i < count; i++) {
            out[to + i] = filtered[i * oversampling];
        }
    }
}
