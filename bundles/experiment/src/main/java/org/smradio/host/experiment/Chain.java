package org.smradio.host.experiment;

import org.smradio.api.stage.Channel;
import org.smradio.api.stage.Link;
import org.smradio.api.stage.Receiver;

/** A whole link, built for one thread. */
public record Chain(Transmitter transmitter, Channel channel, Link link, Receiver receiver) {}
