/** The command {@code sound}: what the antennas hear, with no decoding. */
package org.smradio.host.lab.sound;
