package org.smradio.host.link;

import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.Worker;

/** A frame decoder on a {@link Worker} of its own, with its own payload, so that one that hangs can be left behind. */
final class GuardedDecoder implements AutoCloseable {
    private final Worker worker;
    private final Runnable job = this::work;
    private final FrameDecoder decoder;
    private final byte[] payload;
    private final byte[] trialPayload;
    private Frame frame;
    private byte[] output;
    private boolean good;
    private long nanos;

    GuardedDecoder(Modem modem, LinkConfig plan, Stage<ReceiverPlugin> receiver, double limitSeconds)
            throws PluginFault, InterruptedException {
        worker = new Worker("receiver", limitSeconds);
        decoder = worker.call(() -> modem.newDecoder(plan, receiver));
        payload = new byte[decoder.capacity()];
        trialPayload = new byte[decoder.capacity()];
    }

    int capacity() {
        return payload.length;
    }

    /** Says whether the CRC holds. */
    boolean decode(Frame next) throws PluginFault, InterruptedException {
        return decode(next, payload);
    }

    /** Of the last {@link #decode}. */
    byte[] payload() {
        return payload;
    }

    /** What the last frame or trial took. */
    long nanos() {
        return nanos;
    }

    /** The share of the trial frame's bits that it gets wrong. */
    double errorRate(TrialFrame trial) throws PluginFault, InterruptedException {
        decode(trial.frame(), trialPayload);
        return trial.errorRate(trialPayload);
    }

    void limitTo(double seconds) {
        worker.limitTo(seconds);
    }

    @Override
    public void close() {
        worker.close();
    }

    private boolean decode(Frame next, byte[] into) throws PluginFault, InterruptedException {
        frame = next;
        output = into;
        worker.run(job);
        return good;
    }

    private void work() {
        long start = System.nanoTime();
        good = decoder.decode(frame, output);
        nanos = System.nanoTime() - start;
    }
}
