package org.smradio.host.experiment.document;

import org.smradio.api.BadInputException;

/** Something that a user typed. */
public interface Placed {
    /** {@code uplink.yaml:12}, or {@code --set rx=4}. */
    String place();

    default BadInputException fault(String problem, String fix) {
        return new BadInputException(problem, fix).at(place());
    }
}
