package org.smradio.host.phy.impairments;

import org.smradio.api.radio.Samples;

/** Changes a stream in place. How the stream is cut into pieces changes only the rounding. */
public interface Impairment {
    /** For the piece whose first sample has this time. Pieces come in order. */
    void apply(Samples samples, long time);
}
