package org.smradio.api.stage;

import org.smradio.api.Plugin;

/** Models the propagation channel. The host adds the noise. */
public interface ChannelPlugin extends Plugin<ChannelContext, Channel> {}
