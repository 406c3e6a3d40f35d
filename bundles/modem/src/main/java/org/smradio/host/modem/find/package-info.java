/** From a stream to synchronised frames. */
package org.smradio.host.modem.find;
