package org.smradio.host.phy.plugin;

import java.util.List;
import org.smradio.api.Plugin;

/** The plugins that are installed now. */
public interface Catalog {
    /** Where several serve one name equally well, the earlier one wins: a user's own come before the built-in ones. */
    <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind);

    /** The plugins of the same name in the build that an update has replaced, if that is kept. */
    default <P extends Plugin<?, ?>> List<Installed<P>> predecessors(Kind<P> kind, Installed<P> plugin) {
        return List.of();
    }
}
