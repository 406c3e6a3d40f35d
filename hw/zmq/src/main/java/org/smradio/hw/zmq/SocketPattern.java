package org.smradio.hw.zmq;

/** A pair of GNU Radio's blocks. The sink binds, and the source connects. */
/** A pair of GNU Radio's blocks, by the types of their sockets. */
enum SocketPattern {
    PUSH_PULL("PUSH", "PULL"),
    PUB_SUB("PUB", "SUB"),
    REQ_REP("REP", "REQ");

    final String sink;
    final String source;

    SocketPattern(String sink, String source) {
        this.sink = sink;
        this.source = source;
    }

    String sinkBlock() {
        return "ZMQ " + sink + " Sink";
    }

    String sourceBlock() {
        return "ZMQ " + source + " Source";
    }
}
