package org.smradio.plugins.codes;

/**
 * The decoder that a user chose.
 *
 * @param iterations the most updates of all checks in one try
 */
record LdpcDecoding(Algorithm algorithm, Schedule schedule, int iterations) {
    enum Algorithm {
        RESCALING,
        SUM_PRODUCT,
        MIN_SUM
    }

    enum Schedule {
        LAYERED,
        FLOODING
    }

    LdpcDecoder build(ParityChecks code) {
        return algorithm == Algorithm.RESCALING
                ? new FixedPointDecoder(code, iterations)
                : new FloatingPointDecoder(
                        code, iterations, algorithm == Algorithm.SUM_PRODUCT, schedule == Schedule.LAYERED);
    }
}
