package org.smradio.api.stage;

import org.smradio.api.Plugin;
import org.smradio.api.signal.Constellation;

/** Maps bits to a complex point. */
public interface ModulationPlugin extends Plugin<Antennas, Constellation> {}
