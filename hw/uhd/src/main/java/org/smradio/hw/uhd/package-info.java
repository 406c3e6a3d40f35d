/** USRPs, through the C interface of libuhd. */
package org.smradio.hw.uhd;
