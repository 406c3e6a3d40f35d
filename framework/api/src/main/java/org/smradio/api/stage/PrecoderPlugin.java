package org.smradio.api.stage;

import org.smradio.api.Plugin;

/** Maps spatial bits and points to one vector for each channel use. */
public interface PrecoderPlugin extends Plugin<PrecoderContext, Precoder> {}
