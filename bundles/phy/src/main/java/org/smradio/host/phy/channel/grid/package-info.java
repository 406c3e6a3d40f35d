/** Turns delays and Doppler shifts that are drawn at random into weights on a fixed grid. */
package org.smradio.host.phy.channel.grid;
