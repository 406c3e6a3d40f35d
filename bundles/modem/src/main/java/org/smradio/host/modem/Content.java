package org.smradio.host.modem;

/** What a frame carries. */
public enum Content {
    /** The known sequence, which depends on the frame's number alone. */
    KNOWN,
    /** A part of the user's file. */
    FILE,
    /** A few bytes about the link, sent as the header is, so that they can be read without knowing the scheme. */
    NOTICE
}
