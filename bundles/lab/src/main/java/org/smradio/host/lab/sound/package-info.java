/** The command {@code sound}: channel sounding, which measures frames and does not decode them. */
package org.smradio.host.lab.sound;
