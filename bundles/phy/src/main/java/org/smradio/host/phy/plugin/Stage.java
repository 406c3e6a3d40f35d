package org.smradio.host.phy.plugin;

import org.smradio.api.Plugin;
import org.smradio.api.Settings;

/**
 * A plugin as one link uses it.
 *
 * @param settings with every default filled in
 */
public record Stage<P extends Plugin<?, ?>>(Kind<P> kind, Installed<P> installed, Settings settings) {
    public P plugin() {
        return installed.plugin();
    }

    public String name() {
        return installed.name();
    }

    /** As a message names it: "the receiver mmse". */
    public String title() {
        return "the " + kind.key() + " " + name();
    }
}
