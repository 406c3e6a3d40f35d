package org.smradio.host.experiment;

/**
 * The error rate whose SNR a curve looks for.
 *
 * @param ofBlocks whether it is a BLER, and not a BER
 */
public record Target(boolean ofBlocks, double rate) {}
