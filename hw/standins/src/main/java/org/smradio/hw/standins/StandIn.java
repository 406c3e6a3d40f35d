package org.smradio.hw.standins;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A device that a vendor's real library finds in place of a radio. It has a public constructor without parameters. */
public interface StandIn {
    /**
     * Something that must be installed.
     *
     * @param header as in an {@code #include}
     */
    record Need(String header, String debianPackage) {}

    default List<Need> needs() {
        return List.of();
    }

    /** Compiles the device with {@link NativeBuild}, and returns the variables under which a process finds it. */
    default Map<String, String> environment() throws IOException {
        return Map.of();
    }
}
