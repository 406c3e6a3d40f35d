package org.smradio.host.link.udp;

/** What a control frame says: that this run of the transmitter has sent this many datagrams, modulo 2³². */
public record DatagramCount(int run, int sent) {}
