package org.smradio.host.link.swap;

import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameDecoder;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/**
 * A frame decoder on a {@link Worker} of its own, with its own payload, so that one that hangs can be left behind.
 * A method that throws has closed it.
 */
public final class GuardedDecoder implements AutoCloseable {
    /** A decoder with a lower bit error rate than this on the test frame decodes it. */
    private static final double CLEAN = 0.05;

    /** One with a higher rate is guessing. */
    private static final double NONSENSE = 0.3;

    private final Worker worker;
    private final Runnable job = this::work;
    private final FrameDecoder decoder;
    private final int schemeId;
    private final TestFrame testFrame;
    private final byte[] payload;
    private final byte[] testPayload;
    private Frame frame;
    private byte[] output;
    private boolean good;
    private long nanos;

    /** With the link's receiver at this index. */
    public GuardedDecoder(Modem modem, LinkConfig config, int receiver, TestFrame testFrame, double limitSeconds)
            throws PluginFault, InterruptedException {
        this.testFrame = testFrame;
        schemeId = modem.schemeId(config);
        worker = new Worker("receiver", limitSeconds);
        decoder = worker.call(() -> modem.newDecoder(config, config.receivers().get(receiver)));
        payload = new byte[decoder.capacity()];
        testPayload = new byte[decoder.capacity()];
    }

    /** Whether the frame is of its scheme. */
    public boolean takes(Frame next) {
        return next.schemeId() == schemeId && next.length() <= payload.length;
    }

    /** Says whether the CRC holds. */
    public boolean decode(Frame next) throws PluginFault, InterruptedException {
        return decode(next, payload);
    }

    /** Of the last {@link #decode}. */
    public byte[] payload() {
        return payload;
    }

    /** What the last frame or test took. */
    public long nanos() {
        return nanos;
    }

    /**
     * Says whether it decodes the test frame.
     *
     * @param expected whether it or its predecessor did so, in which case guessing is a fault
     */
    public boolean test(boolean expected) throws PluginFault, InterruptedException {
        decode(testFrame.frame(), testPayload);
        double errorRate = testFrame.errorRate(testPayload);
        if (expected && errorRate > NONSENSE) {
            close();
            throw new PluginFault("gave nonsense: %d %% of the bits of a clean test frame were wrong"
                    .formatted(Math.round(100 * errorRate)));
        }
        return errorRate < CLEAN;
    }

    public void limitTo(double seconds) {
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
