/** The sc-fdma, ofdm and flat waveforms. */
package org.smradio.plugins.waveforms;
