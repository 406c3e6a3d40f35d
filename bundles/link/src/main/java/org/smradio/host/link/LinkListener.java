package org.smradio.host.link;

import java.io.IOException;
import java.util.List;
import org.smradio.host.modem.Modem;
import org.smradio.host.output.OutputFolder;
import org.smradio.host.phy.config.LinkConfig;

/** Tells the user about a link. Any thread may call. */
public interface LinkListener {
    /** Whole sentences about something that may be wrong. */
    void warn(String warning);

    /** Whole sentences about something that has happened. */
    default void note(String note) {}

    /** The file is checked, and no radio is open yet. Keeping the configuration would keep its plugins' bundles alive. */
    default void planned(LinkConfig config, Modem modem) {}

    /** The radios are open, and samples begin to flow. */
    default void started(LinkControl control) {}

    /** A few times a second. */
    default void progress(LinkStatus status) {}

    /** The files that {@link #ended} may write. Earlier ones are moved aside as the link starts. */
    default List<String> outputNames() {
        return List.of();
    }

    /** The link has ended. Its output folder is still locked, and its inputs are still protected. */
    default void ended(LinkResult result, OutputFolder folder) throws IOException {}
}
