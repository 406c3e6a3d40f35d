/** Half-symbol SM-OFDM, with its receivers. */
package org.smradio.plugins.halfsymbol;
