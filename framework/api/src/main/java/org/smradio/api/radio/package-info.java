/** Radios, recordings and RF switches: what moves a link's samples. */
package org.smradio.api.radio;
