/** The transmitting thread of a link. */
package org.smradio.host.link.tx;
