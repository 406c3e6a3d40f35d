package org.smradio.host.modem.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.Mixer;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.format.AirFormat;
import org.smradio.host.modem.format.Layout;
import org.smradio.host.modem.format.RowDft;
import org.smradio.host.modem.interference.ToneTracker;

/**
 * The current estimates of one frame's timing, carrier frequency offset (CFO), clock skew, DC, tones and noise, which each
 * step of the synchroniser refines. A place is a sample of the waveform, counted from the frame's start.
 */
final class SyncState {
    /** The largest sample clock offset that is tracked. */
    static final double MAX_CLOCK_SKEW = 500e-6;

    private final StreamBuffer stream;
    private final int oversampling;
    private final Mixer mixer = new Mixer();
    private final Map<Integer, RowDft> dfts = new HashMap<>();

    /** This and the next three arrays have an entry for each antenna. */
    final float[] dcRe;

    final float[] dcIm;

    /** The variance of a sample of the radio, from the in-band noise; 0 on a dead antenna. */
    final double[] noise;

    /** The mean power of a tone of the training, with its noise, in the same unit. */
    final double[] power;

    /** The spurs and the carrier leak that are cancelled. */
    final List<ToneTracker> tones = new ArrayList<>();

    /** In cycles per sample of the radio. */
    double cfo;

    /** The received length of the frame over its sent length, minus 1. */
    double clockSkew;

    /** The stream's index at which the frame would start without clock skew. */
    private double origin;

    private final double pivot;
    private long anchor;

    SyncState(AirFormat format, StreamBuffer stream) {
        this.stream = stream;
        oversampling = format.oversampling();
        dcRe = new float[format.rx()];
        dcIm = new float[format.rx()];
        noise = new double[format.rx()];
        power = new double[format.rx()];
        Layout layout = format.layout();
        pivot = (layout.training(0, 0)
                        + layout.training(0, format.ports().count() - 1)
                        + layout.slot().body())
                / 2.0;
    }

    /** The steps share one transform of each size, so that its buffers stay in the cache. */
    RowDft dft(int size) {
        return dfts.computeIfAbsent(size, RowDft::new);
    }

    void start(long index, double carrier) {
        origin = (double) index;
        anchor = index;
        cfo = carrier;
        clockSkew = 0;
    }

    /** Moves the frame later, by samples of the radio. */
    void delay(double samples) {
        origin += samples;
    }

    /** The middle of the training, which is the fixed point of the clock correction. */
    double pivot() {
        return pivot;
    }

    /** The stream's index of a place in the frame. */
    double position(double place) {
        return origin + oversampling * (place + clockSkew * (place - pivot));
    }

    long index(double place) {
        return Math.round(position(place));
    }

    /** The gain that normalises an antenna's noise variance to 1. */
    float weight(int rx) {
        return noise[rx] > 0 ? (float) (1 / Math.sqrt(noise[rx])) : 0;
    }

    /** Copies samples to the start of a row, without their DC, their tones and their carrier offset. */
    void read(int rx, long from, int count, Samples rows, int row) {
        read(rx, from, count, 1, 0, 0, rows, row);
    }

    /** As above, times a gain, and derotated by a further phase (in cycles) and frequency (in cycles per sample). */
    void read(int rx, long from, int count, float gain, double phase, double slope, Samples rows, int row) {
        readClean(rx, from, count, rows, row);
        double turns = cfo * (from - anchor) + phase;
        mixer.shift(rows.re(row), rows.im(row), 0, count, -turns, -(cfo + slope), gain);
    }

    /** Copies samples to the start of a row, without their DC and their tones. */
    void readClean(int rx, long from, int count, Samples rows, int row) {
        int at = stream.offset(from);
        if (tones.isEmpty()) {
            VectorOperations.centre(stream.re(rx), at, dcRe[rx], 1, rows.re(row), 0, count);
            VectorOperations.centre(stream.im(rx), at, dcIm[rx], 1, rows.im(row), 0, count);
            return;
        }
        tones.get(0).subtract(rx, from, count, stream.samples(), rx, at, dcRe[rx], dcIm[rx], rows, row);
        for (int tone = 1; tone < tones.size(); tone++) {
            tones.get(tone).subtract(rx, from, count, rows, row, 0, 0, 0, rows, row);
        }
    }
}
