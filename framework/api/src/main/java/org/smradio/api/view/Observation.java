package org.smradio.api.view;

/** One batch as the receiver sees it. Its owner reuses it for the next batch; receivers only read it. */
public interface Observation {
    /**
     * The noise variance of one complex received value, for each lane. It is linear, and above 0. Where antennas differ
     * in noise, the received values and the channel have been scaled to make it equal.
     */
    float[] noiseVariance();

    /** Describes the structure for messages, in words that follow "this link has", such as "independent channel uses". */
    String structure();
}
