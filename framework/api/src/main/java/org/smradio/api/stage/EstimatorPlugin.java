package org.smradio.api.stage;

import org.smradio.api.Plugin;

/** Turns training into the channel, and the noise at each receive antenna. */
public interface EstimatorPlugin extends Plugin<EstimatorContext, Estimator> {}
