package org.smradio.api.stage;

/** The numbers of transmit and receive antennas. */
public record Antennas(int tx, int rx) {}
