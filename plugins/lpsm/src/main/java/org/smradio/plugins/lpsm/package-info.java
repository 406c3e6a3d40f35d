/**
 * Low-PAPR spatial modulation. Equation numbers are those of "Low PAPR Spatial Modulation for SC-FDMA", IEEE Trans.
 * Veh. Technol., doi:10.1109/TVT.2016.2548002.
 */
package org.smradio.plugins.lpsm;
