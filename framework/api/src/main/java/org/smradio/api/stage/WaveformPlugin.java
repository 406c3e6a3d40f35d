package org.smradio.api.stage;

import org.smradio.api.Plugin;

/** Turns vectors into antenna samples, and samples back into an observation. */
public interface WaveformPlugin extends Plugin<WaveformContext, Waveform> {}
