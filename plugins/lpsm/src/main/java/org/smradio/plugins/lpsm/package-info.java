/** Low-PAPR spatial modulation, with its near-ml and immse receivers. */
package org.smradio.plugins.lpsm;
