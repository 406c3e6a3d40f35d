package org.smradio.host.experiment;

import org.smradio.api.BadInputException;
import org.smradio.api.Support;
import org.smradio.api.radio.SwitchPlugin;
import org.smradio.host.experiment.stages.Diagnostic;
import org.smradio.host.phy.plugin.Stage;

/**
 * The RF switch of a link.
 *
 * @param offsetSamples the user's {@code offset_samples}, in samples of the radio, of either sign
 * @param place of the section {@code switch}, or of the file if it has none
 */
public record SwitchConfig(Stage<SwitchPlugin> stage, int offsetSamples, String place) {
    /** An error at the switch's line in the file. The reason is worded for the switch. */
    public BadInputException refusal(Support support) {
        String problem = "switch " + stage.name() + " " + support.reason() + ".";
        return Diagnostic.printable(new Diagnostic(place, problem, support.fix()).refusal());
    }
}
