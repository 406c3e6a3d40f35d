package org.smradio.host.simulation;

/** What was measured at a point. */
public sealed interface Outcome permits ErrorRates, ExitCurve, InformationRates, PaprCcdf, PowerSpectrum {
    long blocks();
}
