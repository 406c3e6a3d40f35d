package org.smradio.host.link;

import java.util.List;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.PluginFault;

/**
 * The receivers for one scheme, built and tried.
 *
 * @param understandsTrial whether the first receiver decoded the trial frame when it was built
 * @param tallies the first receiver's, and then the shadows'
 */
record Lineup(
        LinkConfig plan,
        int schemeId,
        GuardedDecoder primary,
        TrialFrame trial,
        boolean understandsTrial,
        List<Shadow> shadows,
        List<ReceiverTally> tallies) {

    boolean takes(Frame frame) {
        return frame.schemeId() == schemeId && frame.length() <= primary.capacity();
    }

    /** Tells a receiver that has begun to guess from one that merely has a poor signal. */
    void checkSense() throws PluginFault, InterruptedException {
        if (understandsTrial) {
            refuseNonsense(primary.errorRate(trial));
        }
    }

    static void refuseNonsense(double trialErrorRate) throws PluginFault {
        if (trialErrorRate > TrialFrame.NONSENSE) {
            throw new PluginFault("gave nonsense: %d %% of the bits of a clean test frame were wrong"
                    .formatted(Math.round(100 * trialErrorRate)));
        }
    }

    void retire() {
        primary.close();
        shadows.forEach(Shadow::retire);
    }
}
