package org.smradio.api.radio;

import java.io.IOException;

/** A switch with its schedule, not yet moving. */
@FunctionalInterface
public interface RfSwitch {
    /**
     * Makes the switch follow the stream of an open radio, until that is closed. Called before the first write.
     *
     * @param radio made by the plugin that {@link SwitchPlugin#radio} names
     */
    void follow(Radio radio) throws IOException;
}
