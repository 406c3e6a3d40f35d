/** Radios, recordings and RF switches, which send and receive a live link's samples. */
package org.smradio.api.radio;
