package org.smradio.host.experiment.document;

import org.smradio.api.BadInputException;

/** Something that a user typed, with its place for error messages. */
public interface Located {
    /** {@code uplink.yaml:12}, or {@code --set rx=4}. */
    String place();

    default BadInputException error(String problem, String fix) {
        return new BadInputException(problem, fix).at(place());
    }
}
