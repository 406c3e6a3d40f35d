package org.smradio.api.view;

/** One batch as the receiver sees it. Its owner reuses it for the next batch; receivers only read it. */
public interface Observation {
    /**
     * The variance of one complex received value, for each lane; linear, and above 0. Where antennas differ in noise,
     * the received values and the channel have been scaled to make it equal.
     */
    float[] noiseVariance();

    /** The structure, for messages. It follows "this link has": "independent channel uses". */
    String structure();
}
