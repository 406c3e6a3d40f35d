/** Precoders with channel state information at the transmitter. */
package org.smradio.plugins.baselines.csit;
