package org.smradio.dsp.detection;

import org.smradio.api.Param;
import org.smradio.api.Settings;

/**
 * The parameters with which {@link ExpectationPropagation} corrects its LLRs for overconfidence. The defaults were fitted by
 * simulation. With all three at 0, the LLRs are those of textbook EP.
 *
 * @param tailWeight scales 1/ν of Student's t
 * @param varianceCheck by how much a cavity's variance grows with the excess of its normalised residual
 * @param firstWeight of the first round's probabilities, against the last one's; those between rise geometrically
 */
public record LlrCorrections(double tailWeight, double varianceCheck, double firstWeight) {
    public static final LlrCorrections NONE = new LlrCorrections(0, 0, 0);

    /** The default values, which were fitted by simulation. */
    public static final LlrCorrections FITTED = new LlrCorrections(1, 2, 0.01);

    public static final Param<Double> TAIL_WEIGHT = Param.number("tail_weight")
            .range(0, 100)
            .unlessGiven("1; 0 for textbook EP")
            .help("Scales 1/ν of the Student's t that models the error behind the LLRs. 0 makes it Gaussian.");

    public static final Param<Double> VARIANCE_CHECK = Param.number("variance_check")
            .range(0, 100)
            .unlessGiven("2; 0 for textbook EP")
            .help("How strongly LLRs are lowered when the estimates lie far from the alphabet. 0 turns this off.");

    public static final Param<Double> FIRST_WEIGHT = Param.number("first_weight")
            .range(0, 1)
            .unlessGiven("0.01, or less on a large prpp-sm; 0 for textbook EP")
            .help("Weight of the first iteration against the last in the LLRs. With 0, only the last counts.");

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
