package org.smradio.hw.zmq;

/** A pair of GNU Radio's blocks. The sink binds, and the source connects. */
enum SocketPattern {
    PUSH_PULL("PUSH", "PULL"),
    PUB_SUB("PUB", "SUB"),
    REQ_REP("REP", "REQ");

    private final String sink;
    private final String source;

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
