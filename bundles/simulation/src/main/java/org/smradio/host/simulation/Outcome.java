package org.smradio.host.simulation;

/** What was measured at a point. */
public sealed interface Outcome permits ErrorRates, PaprCcdf, PowerSpectrum {
    long blocks();
}
