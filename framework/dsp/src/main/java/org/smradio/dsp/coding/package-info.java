/** The convolutional code, which the plugin conv and the header of a frame on the air share. */
package org.smradio.dsp.coding;
