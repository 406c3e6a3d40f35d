package org.smradio.host.link.swap;

import java.util.List;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;

/** How the {@link SwapMachine} words a plugin's failure. */
final class FaultText {
    private FaultText() {}

    /** A sentence without its full stop. */
    static String describe(Stage<?> culprit, PluginFault fault) {
        Installed<?> plugin = culprit.installed();
        return "The %s %s (%s) %s"
                .formatted(culprit.kind().key(), plugin.name(), plugin.origin().name(), fault.getMessage());
    }

    /** A fault or a refusal, in whole sentences on one line. */
    static String describe(Exception e) {
        return e instanceof PluginFault
                ? "A plugin " + e.getMessage() + "."
                : e.getMessage().replace('\n', ' ');
    }

    static BadInputException refusal(List<String> assignments, PluginFault fault) {
        return new BadInputException(
                "With %s, a plugin %s.".formatted(Words.sentence(String.join(" ", assignments)), fault.getMessage()),
                "The link continues unchanged. Fix the plugin, or choose another.");
    }
}
