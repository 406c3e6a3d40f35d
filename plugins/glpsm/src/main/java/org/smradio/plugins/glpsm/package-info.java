/** Generalised LPSM, with its mmse-osic receiver. */
package org.smradio.plugins.glpsm;
