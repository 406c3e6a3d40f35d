package org.smradio.host.phy.plugin;

import org.smradio.api.Plugin;

/** A plugin, and where it came from. */
public record Installed<P extends Plugin<?, ?>>(P plugin, Origin origin) {
    public String name() {
        return plugin.describe().name();
    }
}
