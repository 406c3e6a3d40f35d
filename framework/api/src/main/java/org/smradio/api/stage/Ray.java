package org.smradio.api.stage;

/**
 * One propagation path. It turns x(t) into gain · e^{j2π·dopplerHz·t} · x(t − delaySeconds), with a gain for each pair
 * of antennas.
 *
 * @param delaySeconds at least 0; used exactly, never rounded to samples
 */
public record Ray(double delaySeconds, double dopplerHz) {}
