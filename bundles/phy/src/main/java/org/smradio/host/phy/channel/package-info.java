/** The channel of a simulation, in which each lane of a batch has its own draw. */
package org.smradio.host.phy.channel;
