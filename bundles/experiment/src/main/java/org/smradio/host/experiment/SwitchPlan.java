package org.smradio.host.experiment;

import org.smradio.api.BadInputException;
import org.smradio.api.Support;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.host.phy.plugin.Stage;

/**
 * The RF switch of a link.
 *
 * @param offsetSamples the user's {@code offset_samples}, in samples of the radio, of either sign
 * @param place of the section {@code switch}, or of the file if it has none
 */
public record SwitchPlan(Stage<SwitchPlugin> stage, int offsetSamples, String place) {
    /** A fault at the switch's line. The judgement is worded as the switch's own. */
    public BadInputException refusal(Support support) {
        String problem = "switch " + stage.installed().name() + " " + support.reason() + ".";
        return Finding.printable(new Finding(place, problem, support.fix()).refusal());
    }
}
