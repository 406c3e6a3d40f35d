/** Frames on the air, as {@code docs/reference/air-format.md} describes them: written, found, synchronised and decoded. */
package org.smradio.host.modem;
