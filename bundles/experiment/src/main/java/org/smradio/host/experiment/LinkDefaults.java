package org.smradio.host.experiment;

import java.util.List;
import org.smradio.host.experiment.document.Node;
import org.smradio.host.phy.plugin.Kind;

/** Spells out the defaults in which a live link differs from a simulation. */
final class LinkDefaults {
    static final String COHERENCE = "coherence";

    private static final String ESTIMATOR = "smoothed";
    static final String DOPPLER = "doppler_hz";

    private LinkDefaults() {}

    static Draft withEstimator(Draft draft) {
        String key = Kind.ESTIMATOR.key();
        Section section = draft.section(key);
        return section.name().isPresent()
                ? draft
                : draft.with(key, List.of(section.named(key, new Node.Scalar(ESTIMATOR, section.place()))));
    }
}
