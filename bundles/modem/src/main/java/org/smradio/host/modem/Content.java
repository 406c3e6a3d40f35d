package org.smradio.host.modem;

/** What a frame carries. */
public enum Content {
    /** The known sequence, which depends on the frame's number alone. */
    KNOWN,
    /** A part of the user's file. */
    FILE,
    /** A control frame: a few bytes about the link, coded like the header so that they can be read in any scheme. */
    CONTROL,
    /** Datagrams, or parts of them. */
    DATAGRAMS
}
