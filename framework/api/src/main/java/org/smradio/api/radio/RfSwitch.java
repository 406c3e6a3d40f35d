package org.smradio.api.radio;

import java.io.IOException;

/** An RF switch that has its schedule, but has not started. */
@FunctionalInterface
public interface RfSwitch {
    /**
     * Makes the switch follow the stream of an open radio, until the radio is closed. The host calls this before the
     * first write.
     *
     * @param radio made by the plugin that {@link SwitchPlugin#radio} names
     */
    void follow(Radio radio) throws IOException;
}
