/** The receiving threads of a link: samples are read, synchronised into frames, decoded and counted. */
package org.smradio.host.link.rx;
