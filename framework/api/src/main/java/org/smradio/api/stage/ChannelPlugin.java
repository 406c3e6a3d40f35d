package org.smradio.api.stage;

import org.smradio.api.Plugin;

/** Models what the air does. Noise is not its job. */
public interface ChannelPlugin extends Plugin<ChannelContext, Channel> {}
