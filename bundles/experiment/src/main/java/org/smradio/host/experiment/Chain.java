package org.smradio.host.experiment;

import java.util.Optional;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Code;
import org.smradio.api.stage.Estimator;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;
import org.smradio.api.stage.Training;

/**
 * A whole link, built for one thread.
 *
 * @param estimation empty where the receiver is told the true channel
 */
public record Chain(
        Code code,
        Transmitter transmitter,
        Channel channel,
        Optional<Estimation> estimation,
        Link link,
        Receiver receiver) {
    /** An estimator, and the training that it was built for. */
    public record Estimation(Estimator estimator, Training training) {}
}
