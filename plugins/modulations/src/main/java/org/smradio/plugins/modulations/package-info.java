/** The constellations, from BPSK to 256-QAM. */
package org.smradio.plugins.modulations;
