package org.smradio.host.experiment;

import java.util.List;
import org.smradio.api.Param;

/** The keys under {@code frame}. */
public final class FrameKeys {
    public static final String SECTION = "frame";

    public static final List<Param<?>> ALL = List.of();

    private FrameKeys() {}
}
