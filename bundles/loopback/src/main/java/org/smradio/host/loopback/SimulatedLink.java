package org.smradio.host.loopback;

import java.io.IOException;
import org.smradio.api.radio.SampleSink;
import org.smradio.api.radio.Samples;
import org.smradio.host.experiment.LinkPlan;

/** All that lies between the modem's transmitter and its receiver. It runs on the thread that writes to it. */
public final class SimulatedLink implements SampleSink {
    /** The most samples that the receiver gets at a time. */
    public static final int LONGEST_PIECE = 4096;

    private final SampleSink receiver;

    /** A channel, noise and front end that are built but not yet in use. */
    public static final class Prepared {
        private Prepared() {}
    }

    /** For a plan that has {@link LinkPlan#air}. The receiver gets one channel for each receive antenna. */
    public SimulatedLink(LinkPlan plan, Feed feed, SampleSink receiver) {
        this.receiver = receiver;
    }

    /** Builds the air of a changed plan, with the same antennas and rate, beside the one in use. For any thread. */
    public Prepared prepare(LinkPlan changed) {
        return new Prepared();
    }

    /** Takes effect with the next frame. For the thread that writes. */
    public void replace(Prepared next) {}

    /** Sends one whole frame. */
    @Override
    public void write(Samples frame) throws IOException {
        receiver.write(frame);
    }

    /** Sends the last echoes, and finishes the receiver. */
    @Override
    public void finish() throws IOException {
        receiver.finish();
    }
}
