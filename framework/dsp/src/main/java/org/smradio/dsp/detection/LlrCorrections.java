package org.smradio.dsp.detection;

import org.smradio.api.Param;
import org.smradio.api.Settings;

/**
 * How far the LLRs of {@link ExpectationPropagation} depart from those of its last cavities. The defaults were fitted
 * by simulation, so each is a parameter. With all three at 0 the LLRs are the textbook's.
 *
 * @param tailWeight scales 1/ν of Student's t
 * @param varianceCheck by how much a cavity's variance grows with the excess of its normalised residual
 * @param firstWeight of the first round's probabilities, against the last one's; those between rise geometrically
 */
public record LlrCorrections(double tailWeight, double varianceCheck, double firstWeight) {
    public static final LlrCorrections NONE = new LlrCorrections(0, 0, 0);

    /** A residual shows only part of an error, since a wrong decision lies nearer to the cavity than the truth does. */
    public static final LlrCorrections FITTED = new LlrCorrections(1, 2, 0.01);

    public static final Param<Double> TAIL_WEIGHT = Param.number("tail_weight")
            .range(0, 100)
            .unlessGiven("1; 0 for textbook EP")
            .help("LLRs: scales 1/ν of the Student's t that models a cavity's error. With 0 the error is Gaussian.");

    public static final Param<Double> VARIANCE_CHECK = Param.number("variance_check")
            .range(0, 100)
            .unlessGiven("2; 0 for textbook EP")
            .help("LLRs: how much a cavity's variance grows when it lies far from the alphabet. With 0 it does not.");

    public static final Param<Double> FIRST_WEIGHT = Param.number("first_weight")
            .range(0, 1)
            .unlessGiven("0.01, or less on a large prpp-sm; 0 for textbook EP")
            .help("LLRs: the weight of the first round against the last. With 0 only the last round counts.");

    /** Reads settings that {@link #complete} has filled in. */
    public static LlrCorrections of(Settings settings) {
        return new LlrCorrections(settings.get(TAIL_WEIGHT), settings.get(VARIANCE_CHECK), settings.get(FIRST_WEIGHT));
    }

    /** Fills in these values where the user gave none. */
    public Settings complete(Settings settings) {
        return settings.withDefault(TAIL_WEIGHT, tailWeight)
                .withDefault(VARIANCE_CHECK, varianceCheck)
                .withDefault(FIRST_WEIGHT, firstWeight);
    }
}
