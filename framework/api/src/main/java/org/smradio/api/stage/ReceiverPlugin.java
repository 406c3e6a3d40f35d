package org.smradio.api.stage;

import java.util.List;
import org.smradio.api.Plugin;
import org.smradio.api.Settings;
import org.smradio.api.view.Observation;

/** Turns observations into bits. Several bundles may provide the same name, each for its own views. */
public interface ReceiverPlugin extends Plugin<Link, Receiver> {
    /**
     * The kinds of observation that the receiver supports. The host considers it for no other link. Of several plugins
     * with one name, the host prefers one that lists the observation's own class to one that lists a supertype.
     */
    List<Class<? extends Observation>> views();

    /**
     * About how many complex multiplications one lane of a batch takes; 0 if that is not stated. A live link refuses a
     * receiver at once if this makes it far too slow. The host asks only about links that the plugin supports.
     */
    default double multiplications(Link link, Settings settings) {
        return 0;
    }

    /** Whether every receiver that it creates is a {@link SisoReceiver}, so that it can run with {@code turbo}. */
    default boolean takesPriors() {
        return false;
    }
}
