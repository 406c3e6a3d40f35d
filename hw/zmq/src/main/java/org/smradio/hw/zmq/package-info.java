/** Streams in the wire format of GNU Radio's ZeroMQ blocks. */
package org.smradio.hw.zmq;
