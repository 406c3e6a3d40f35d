/** A channel plugin's draws, applied to an endless stream. Times are in samples of the transmitting radio. */
package org.smradio.host.loopback.channel;
