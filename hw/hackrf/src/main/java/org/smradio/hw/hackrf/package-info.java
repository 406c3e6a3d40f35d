/** HackRF boards and the Opera Cake switch, through libhackrf. */
package org.smradio.hw.hackrf;
