package org.smradio.host.experiment;

/**
 * A key that an experiment sweeps.
 *
 * @param key in its plain spelling: {@code channel.doppler_hz}, {@code rx}
 * @param unit empty where it has none
 */
public record Sweep(String key, String unit) {}
