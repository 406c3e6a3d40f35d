/** Frames on the air, as {@code docs/concepts/air-format.md} describes them: written, found, synchronised and decoded. */
package org.smradio.host.modem;
