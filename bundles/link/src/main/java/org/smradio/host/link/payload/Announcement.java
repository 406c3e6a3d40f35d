package org.smradio.host.link.payload;

/** A scheme as a transmitter announced it. */
public record Announcement(int schemeId, String text) {}
