/** The parts of a {@link org.smradio.api.pilots.ChannelTracker}: estimates at the pilots, and interpolation in time. */
package org.smradio.dsp.tracking;
