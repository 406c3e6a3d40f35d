package org.smradio.host.experiment;

import java.util.Optional;
import org.smradio.api.Value;

/**
 * One point of a curve. A PAPR curve is a single point.
 *
 * @param snr empty for PAPR and the spectrum, and on a device until it has been measured
 * @param swept the value of the experiment's swept key here; empty without a sweep
 * @param place file and line of the curve, for messages: {@code uplink.yaml:12}
 */
public record Point(Measurement measurement, Optional<Snr> snr, Optional<Value> swept, Stop stop, String place) {

    public Point at(Optional<Snr> other) {
        return new Point(measurement, other, swept, stop, place);
    }
}
