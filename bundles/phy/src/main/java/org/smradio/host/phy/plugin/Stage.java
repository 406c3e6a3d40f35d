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
}
