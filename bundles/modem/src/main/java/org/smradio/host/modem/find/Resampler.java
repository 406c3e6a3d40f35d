package org.smradio.host.modem.find;

import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Interpolator;
import org.smradio.host.modem.format.AirFormat;

/** Takes a frame from the radio's samples to the waveform's, without its DC, its carrier offset and its stretch. */
final class Resampler {
    /** Samples of the waveform over which the phase is a line. */
    private static final int PIECE = 1024;

    private final Lock lock;
    private final int oversampling;
    private final Interpolator filter;
    private final Samples corrected;
    private final float[] filtered;

    Resampler(AirFormat format, Lock lock) {
        this.lock = lock;
        oversampling = format.oversampling();
        filter = format.pulse().matched();
        filtered = new float[PIECE * oversampling];
        corrected = new Samples(1, samplesFor(PIECE, Lock.MOST_STRETCH));
    }

    /** Writes the places from {@code from} up to {@code to} of each antenna, times its gain. */
    void resample(PhaseTrack phases, float[] gains, int from, int to, Samples into) {
        for (int place = from; place < to; place += PIECE) {
            int count = Math.min(PIECE, to - place);
            double position = lock.position(place);
            long first = (long) Math.floor(position) - filter.reach() - 1;
            double slope = (phases.turnsAt(place + count) - phases.turnsAt(place)) / (count * oversampling);
            double phase = phases.turnsAt(place) + slope * (first - position);
            for (int rx = 0; rx < gains.length; rx++) {
                lock.read(rx, first, samplesFor(count, lock.stretch), gains[rx], phase, slope, corrected, 0);
                filter(corrected.re(0), position - first, into.re(rx), place, count);
                filter(corrected.im(0), position - first, into.im(rx), place, count);
            }
        }
    }

    private int samplesFor(int count, double stretch) {
        return (int) (count * oversampling * (1 + stretch)) + 2 * filter.reach() + 5;
    }

    private void filter(float[] in, double time, float[] out, int to, int count) {
        if (oversampling == 1) {
            filter.resample(in, time, 1 + lock.stretch, out, to, count);
            return;
        }
        filter.resample(in, time, 1 + lock.stretch, filtered, 0, count * oversampling);
        for (int i = 0; i < count; i++) {
            out[to + i] = filtered[i * oversampling];
        }
    }
}
