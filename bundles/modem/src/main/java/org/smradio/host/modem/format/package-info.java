/** What both ends of a link agree on. */
package org.smradio.host.modem.format;
