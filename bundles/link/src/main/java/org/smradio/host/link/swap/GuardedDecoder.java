package org.smradio.host.link.swap;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.Supplier;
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
    private final Supplier<FrameDecoder> factory;
    private final FrameDecoder decoder;
    private final int schemeId;
    private final TestFrame testFrame;
    private final byte[] payload;
    private final byte[] testPayload;
    private long bytes;
    private Frame frame;
    private byte[] output;
    private boolean crcHolds;
    private boolean good;
    private long nanos;

    /** With the link's receiver at this index. */
    public GuardedDecoder(Modem modem, LinkConfig config, int receiver, TestFrame testFrame, double limitSeconds)
            throws PluginFault, InterruptedException {
        this(
                () -> modem.newDecoder(config, config.receivers().get(receiver)),
                modem.schemeId(config),
                testFrame,
                limitSeconds);
    }

    private GuardedDecoder(Supplier<FrameDecoder> factory, int schemeId, TestFrame testFrame, double limitSeconds)
            throws PluginFault, InterruptedException {
        this.factory = factory;
        this.schemeId = schemeId;
        this.testFrame = testFrame;
        worker = new Worker("receiver", limitSeconds);
        decoder = worker.call(this::build);
        payload = new byte[decoder.capacity()];
        testPayload = new byte[decoder.capacity()];
    }

    /** A new instance of the same receiver. */
    public GuardedDecoder another(double limitSeconds) throws PluginFault, InterruptedException {
        return new GuardedDecoder(factory, schemeId, testFrame, limitSeconds);
    }

    /** What building it has allocated, which bounds its memory. */
    public long bytes() {
        return bytes;
    }

    /** Whether the frame is of its scheme and its format. */
    public boolean takes(Frame next) {
        return next.schemeId() == schemeId && testFrame.modem().owns(next) && next.length() <= payload.length;
    }

    public void decode(Frame next) throws PluginFault, InterruptedException {
        decode(next, payload);
        good = crcHolds;
    }

    /** Whether the CRC of the last {@link #decode} holds. */
    public boolean good() {
        return good;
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
            throw new PluginFault("failed its test: %d %% of the bits of a clean test frame were wrong"
                    .formatted(Math.round(100 * errorRate)));
        }
        return errorRate < CLEAN;
    }

    /** As {@link FrameDecoder#lacksLlrs}. */
    public boolean lacksLlrs() {
        return decoder.lacksLlrs();
    }

    void limitProcessorTime(double seconds) {
        worker.limitProcessorTime(seconds);
    }

    public void limitTo(double seconds) {
        worker.limitTo(seconds);
    }

    @Override
    public void close() {
        worker.close();
    }

    private FrameDecoder build() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        FrameDecoder built = factory.get();
        bytes = threads.getCurrentThreadAllocatedBytes() - before;
        return built;
    }

    private void decode(Frame next, byte[] into) throws PluginFault, InterruptedException {
        frame = next;
        output = into;
        worker.run(job);
    }

    private void work() {
        long start = System.nanoTime();
        crcHolds = decoder.decode(frame, output);
        nanos = System.nanoTime() - start;
    }
}
