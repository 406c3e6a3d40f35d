package org.smradio.host.control;

/** The limits of the control port. docs/reference/limits.md states them. */
public final class Limits {
    public static final int JAR_BYTES = 64 << 20;
    static final int JSON_BYTES = 64 << 10;
    static final int HEADER_BYTES = 32 << 10;
    static final int IDLE_SECONDS = 30;

    /** Requests that wait for the link at one time. There are threads to spare beyond them, for status and stop. */
    static final int QUEUED = 16;

    /** Requests that wait for the link's end at one time, and how long each does. */
    static final int WAITING = 64;

    static final int WAIT_SECONDS = 20;

    static final int THREADS = 2 * QUEUED;

    private Limits() {}
}
