package org.smradio.host.lab.channels;

import org.smradio.api.radio.Samples;
import org.smradio.dsp.stream.VectorOperations;
import org.smradio.host.modem.Frame;

/** One frame's channel responses. Powers are in the unit of the responses, in which an ideal cable has 1. */
public final class Snapshot {
    private final Band band;
    /** {@code [rx·transmit antennas + tx][tone]}. */
    private final Samples responses;

    private final double[] noise;

    Snapshot(Band band) {
        this.band = band;
        responses = new Samples(band.pairs(), band.tones());
        noise = new double[band.antennas().rx()];
    }

    void read(Frame frame) {
        for (int rx = 0; rx < noise.length; rx++) {
            noise[rx] = frame.responseNoise(rx);
            for (int tx = 0; tx < band.antennas().tx(); tx++) {
                frame.readResponse(rx, tx, re(rx, tx), im(rx, tx));
            }
        }
    }

    /** Not a copy. */
    public float[] re(int rx, int tx) {
        return responses.re(rx * band.antennas().tx() + tx);
    }

    /** Not a copy. */
    public float[] im(int rx, int tx) {
        return responses.im(rx * band.antennas().tx() + tx);
    }

    /** The mean over the tones, with the noise. */
    public double power(int rx, int tx) {
        return (double) VectorOperations.energy(re(rx, tx), im(rx, tx), 0, band.tones()) / band.tones();
    }

    /** The variance of the noise on each of an antenna's values. */
    public double noise(int rx) {
        return noise[rx];
    }
}
