package org.smradio.host.modem;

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

    double carrierOffsetHz();

    double clockOffsetPpm();

    /** As {@code snr_db} defines it, measured on the training and averaged over the antennas. */
    double snrDb();

    /** Copies out the bytes of a {@link Content#NOTICE}, and says whether their CRC holds. */
    boolean readNotice(byte[] into);
}
