package org.smradio.host.experiment;

import java.util.List;
import org.smradio.api.Plugin;

/** The plugins that are installed now. */
public interface Catalog {
    /** Where several serve one name equally well, the earlier one wins: a user's own come before the built-in ones. */
    <P extends Plugin<?, ?>> List<Installed<P>> plugins(Kind<P> kind);
}
