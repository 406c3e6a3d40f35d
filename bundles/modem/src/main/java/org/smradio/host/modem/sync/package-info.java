/** Frame synchronisation: from the radio's samples to frames without timing, carrier, clock or DC offsets. */
package org.smradio.host.modem.sync;
