package org.smradio.host.modem;

import java.util.List;
import java.util.Optional;

/** A synchronised frame with a good header. Decoders only read it, so several may at once. */
public interface Frame {
    Content content();

    /** As {@link Modem#schemeId}. */
    int schemeId();

    /** Unsigned. */
    int sequence();

    /** Bytes of payload. */
    int length();

    /** Where it starts in the stream, in samples of the radio, counting gaps of known length. */
    long firstSample();

    /** Its length in samples of the radio. */
    int samples();

    /** Positive if the signal lies above the receiver's carrier. */
    double carrierOffsetHz();

    /** Positive if the transmitter's sample clock is the faster one. 0 for a control frame, which has no pilots. */
    double clockOffsetPpm();

    /** As {@code snr_db} defines it, against {@link #noise}, and averaged over the antennas. */
    double snrDb();

    /** Of one receive antenna; −30 if it is dead. */
    double snrDb(int rx);

    /** The mean power of an antenna's samples, without their DC and any bursts; full scale is 1. */
    double level(int rx);

    /**
     * The variance of white noise with the same density as an antenna's noise in the band. It is measured while the
     * signal is on, so it includes quantisation noise and distortion.
     */
    double noise(int rx);

    /** As {@link #noise}, but in the frame's silence, and so without what the signal itself causes. */
    double noiseInSilence(int rx);

    /** The part of {@link #noise} that is due to the ADC's step; 0 if the samples show no step. */
    double quantisationNoise(int rx);

    /**
     * Copies out the unsmoothed frequency response at {@link Modem#tonesHz}, from the training and from the pilots for
     * as long as the channel holds still. It is computed at the first call. An ideal cable has magnitude 1. All pairs of
     * antennas share one unknown phase, and one delay that centres the multipath in the taps.
     */
    void readResponse(int rx, int tx, float[] re, float[] im);

    /** The variance of the noise on each value of {@link #readResponse}, which is white. */
    double responseNoise(int rx);

    /** The spurs that were cancelled, from the receiver's carrier. A tone on the transmitter's carrier is its leak, and is not listed. */
    default List<Double> spursHz() {
        return List.of();
    }

    /** The power of each of the {@link #spursHz}, in dB above the signal. */
    default List<Double> spursDb() {
        return List.of();
    }

    /** Measures how the channel and the phase changed within the frame. It allocates, and is not for every frame. */
    default Optional<Variation> variation() {
        return Optional.empty();
    }

    /** The share of the frame's time in bursts of interference. */
    default double burstShare() {
        return 0;
    }

    /** Copies out the bytes of a {@link Content#CONTROL}, and says whether their CRC holds. */
    boolean readControlBytes(byte[] into);

    /** Becomes a copy of another frame of its modem. Allocates nothing. */
    void copyFrom(Frame other);
}
