package org.smradio.host.recordings;

import java.util.Optional;
import org.smradio.api.BadInputException;

/** Holds a recording's sample rate against a link's. */
final class Rates {
    /** Devices round a rate, and the receiver tracks a clock that is this far off. */
    private static final double TOLERANCE = 100e-6;

    private Rates() {}

    static Optional<BadInputException> mismatch(String file, double recorded, double link) {
        if (Math.abs(recorded - link) <= TOLERANCE * link) {
            return Optional.empty();
        }
        long multiple = Math.round(recorded / link);
        boolean oversampled = multiple > 1 && Math.abs(recorded - multiple * link) <= TOLERANCE * recorded;
        return Optional.of(new BadInputException(
                file + " has " + Words.number(recorded) + " samples/s, but the link has " + Words.number(link) + ".",
                oversampled
                        ? "Set radio.sample_rate to " + Words.number(multiple * link)
                                + ", if the waveform is the one that was recorded."
                        : "Use the waveform and the radio.sample_rate that it was recorded with, or resample it to "
                                + Words.number(link) + "."));
    }
}
