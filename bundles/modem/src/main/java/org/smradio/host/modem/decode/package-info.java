/** From a synchronised frame to its bytes. */
package org.smradio.host.modem.decode;
