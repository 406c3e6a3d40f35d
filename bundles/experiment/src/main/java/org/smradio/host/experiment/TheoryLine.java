package org.smradio.host.experiment;

import java.util.List;
import java.util.Optional;
import org.smradio.api.Value;

/**
 * A bound beside a curve.
 *
 * @param levels at each of the curve's points, and between them where the x axis is the noise level
 */
public record TheoryLine(Bound bound, List<Level> levels) {
    /** The rate at one place. */
    public record Level(Snr snr, Optional<Value> swept, double ber) {}
}
