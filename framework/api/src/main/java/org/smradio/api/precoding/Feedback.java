package org.smradio.api.precoding;

import org.smradio.api.Param;
import org.smradio.api.Settings;

/**
 * What an {@link AdaptivePrecoder} is told of the channel. Its plugin lists {@link #SOURCE} and {@link #DELAY} among its
 * parameters, so that users set them in the same way for all such precoders.
 *
 * @param delaySeconds the age of the channel state when a block is sent with it; at least 0
 */
public record Feedback(Source source, double delaySeconds) {
    /** Where the channel state comes from. */
    public enum Source {
        /** The link's estimator. With perfect CSI at the receiver, that is the true channel. */
        ESTIMATED,
        /** The true channel, whatever the receiver knows. */
        EXACT
    }

    public static final Param<Source> SOURCE = Param.choice("feedback", Source.class)
            .byDefault(Source.ESTIMATED)
            .help("The transmitter's CSI: the output of the link's estimator, or the true channel.");

    public static final Param<Double> DELAY = Param.number("feedback_delay_ms", 0)
            .range(0, 1e4)
            .unit("ms")
            .help("Age of the transmitter's CSI when a block is sent. The CSI is outdated only under Doppler.");

    public Feedback {
        if (!(delaySeconds >= 0 && Double.isFinite(delaySeconds))) {
            throw new IllegalArgumentException("A feedback delay is finite and at least 0, not " + delaySeconds);
        }
    }

    /** Reads {@link #SOURCE} and {@link #DELAY}. */
    public static Feedback of(Settings settings) {
        return new Feedback(settings.get(SOURCE), settings.get(DELAY) / 1e3);
    }
}
