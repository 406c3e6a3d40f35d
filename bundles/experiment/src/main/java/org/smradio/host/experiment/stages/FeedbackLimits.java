package org.smradio.host.experiment.stages;

import org.smradio.api.Plugin;
import org.smradio.api.Support;
import org.smradio.api.precoding.AdaptivePrecoder;
import org.smradio.api.precoding.Feedback;
import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Precoder;
import org.smradio.host.phy.config.PilotSchedule;

/** Refuses a precoder with feedback where no feedback is available. The reasons are worded for the precoder. */
public final class FeedbackLimits {
    public static final Support NO_RETURN_PATH = Support.no(
            "needs feedback of the channel, and a live link, a radio or a recording has no return path",
            "Simulate it with smradio run, without --radio or a recording, or use a precoder such as sm.");

    private FeedbackLimits() {}

    /** Whether a plugin has the parameters of feedback. This is known before any stage is built. */
    public static boolean isDeclaredBy(Plugin<?, ?> plugin) {
        return plugin.describe().params().contains(Feedback.DELAY);
    }

    /** For a measure of the transmitter alone. */
    public static Support withoutChannel(Precoder precoder, String measure) {
        return precoder instanceof AdaptivePrecoder
                ? Support.no(
                        "sends a signal that depends on the channel, and measure: " + measure + " has no channel",
                        "Set measure to ber, whose --dump holds the vectors sent, or use a precoder such as sm.")
                : Support.yes();
    }

    public static Support delay(Precoder precoder, Channel channel) {
        boolean delayed = precoder instanceof AdaptivePrecoder adaptive
                && adaptive.feedback().delaySeconds() > 0;
        return delayed && PilotSchedule.dopplerHz(channel) == 0
                ? Support.doubtful(
                                "has a feedback delay, but the channel has no Doppler, so the feedback is never outdated",
                                "Give the channel a Doppler shift, or remove " + Feedback.DELAY.name() + ".")
                        .about(Feedback.DELAY.name())
                : Support.yes();
    }
}
