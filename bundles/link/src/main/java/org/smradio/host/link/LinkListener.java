package org.smradio.host.link;

/** Tells the user about a link. Any thread may call. */
public interface LinkListener {
    /** Whole sentences about something that may be wrong. */
    void warn(String warning);

    /** Whole sentences about something that has happened. */
    default void note(String note) {}

    /** The radios are open, and samples begin to flow. */
    default void started(LinkControl control) {}

    /** A few times a second. */
    default void progress(LinkStatus status) {}
}
