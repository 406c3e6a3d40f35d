/**
 * A radio on a library with blocking reads and writes, as UHD and SoapySDR are. A driver adapts its library to {@link
 * org.smradio.hw.common.transceiver.Transceiver}; the set-up, the streams and their recovery are here. Times are
 * nanoseconds of the device's clock.
 */
package org.smradio.hw.common.transceiver;
