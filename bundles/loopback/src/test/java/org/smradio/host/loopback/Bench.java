package org.smradio.host.loopback;

import java.util.Optional;
import org.smradio.api.Param;
import org.smradio.api.radio.SampleSink;
import org.smradio.host.phy.StreamBench;

/** The same channels and signals, through the real {@link SimulatedLink}. */
final class Bench extends StreamBench {
    static final double NOISE_AT_ZERO_DB = 0.04;

    TxStreams feed;

    Bench(int tx, int rx) {
        super(tx, rx);
        feed = new TxStreams(tx, Optional.empty(), false, NOISE_AT_ZERO_DB);
    }

    @Override
    public <T> Bench with(Param<T> key, T value) {
        super.with(key, value);
        return this;
    }

    private SimulatedLink.Dimensions dimensions() {
        return new SimulatedLink.Dimensions(context(), RATE, SEED);
    }

    @Override
    public SimulatedLink link(SampleSink sink) {
        return new SimulatedLink(dimensions(), air(), feed, sink);
    }

    @Override
    protected int streams() {
        return feed.channels();
    }

    /** Puts the present settings into a running link. */
    void replaceIn(SimulatedLink link) {
        link.replace(link.prepare(dimensions(), air(), feed));
    }
}
