/** The channel of a live loopback, which acts on one endless stream of samples. */
package org.smradio.host.phy.channel.stream;
