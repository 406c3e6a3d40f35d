package org.smradio.host.experiment;

/** The a-priori LLRs of an EXIT curve, whose mutual information goes from 0 to 1 in equal steps. */
public record ExitGrid(Priors priors, int steps) {
    /** The channel through which the bits are known beforehand. */
    public enum Priors {
        GAUSSIAN,
        ERASURE
    }
}
