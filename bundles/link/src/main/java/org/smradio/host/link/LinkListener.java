package org.smradio.host.link;

import org.smradio.host.experiment.LinkPlan;
import org.smradio.host.modem.Modem;

/** Tells the user about a link. Any thread may call. */
public interface LinkListener {
    /** Whole sentences about something that may be wrong. */
    void warn(String warning);

    /** Whole sentences about something that has happened. */
    default void note(String note) {}

    /** The file is checked, and no radio is open yet. Keeping the plan would keep its plugins' bundles alive. */
    default void planned(LinkPlan plan, Modem modem) {}

    /** The radios are open, and samples begin to flow. */
    default void started(LinkControl control) {}

    /** A few times a second. */
    default void progress(LinkStatus status) {}
}
