package org.smradio.host.simulation;

import java.util.Optional;

/**
 * Achievable rates, in bits for each channel use.
 *
 * @param mi the mutual information of the alphabet; empty where that cannot be enumerated
 * @param gmi the generalised mutual information of the receiver's LLRs, which is their BICM rate at the best scale
 * @param gmiUnscaled the same at the scale that the receiver gave them
 * @param llrScale that best scale, which is below 1 for an overconfident receiver; NaN if none is best
 */
public record InformationRates(long blocks, Optional<Estimate> mi, Estimate gmi, Estimate gmiUnscaled, double llrScale)
        implements Outcome {}
