/** Finds and cancels tones: spurs, and a transmitter's carrier leak. Frequencies are in cycles per sample. */
package org.smradio.host.modem.interference;
