/** UDP datagrams across the link: the sockets, and how datagrams are packed into frames. */
package org.smradio.host.link.udp;
