/** Radios, recordings and RF switches as the host sees them: chosen by their specs, checked and opened. */
package org.smradio.host.link.radio;
