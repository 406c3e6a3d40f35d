/**
 * Generalised LPSM. Equation numbers are those of "Multiple transmit antennas for low PAPR spatial modulation in
 * SC-FDMA: single vs. multiple streams", doi:10.1186/s13638-020-01669-6.
 */
package org.smradio.plugins.glpsm;
