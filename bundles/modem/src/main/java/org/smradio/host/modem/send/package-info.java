/** From bytes to the samples of a frame. */
package org.smradio.host.modem.send;
