package org.smradio.host.experiment;

import java.util.List;
import org.smradio.api.Param;
import org.smradio.api.Settings;
import org.smradio.api.Support;
import org.smradio.api.stage.Antennas;

/** The keys under {@code front_end}. */
public final class FrontEndKeys {
    public static final String SECTION = "front_end";

    public static final List<Param<?>> ALL = List.of();

    private FrontEndKeys() {}

    /** Judges what the keys' ranges cannot, such as the length of a list. */
    public static Support judge(Settings frontEnd, Antennas antennas, double sampleRate) {
        return Support.yes();
    }
}
