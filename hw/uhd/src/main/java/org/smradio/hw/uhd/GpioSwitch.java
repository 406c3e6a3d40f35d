package org.smradio.hw.uhd;

import java.io.IOException;
import org.smradio.hw.common.CallGate;
import org.smradio.hw.common.StreamErrorCounts;
import org.smradio.hw.common.transceiver.SampleClock;
import org.smradio.hw.common.transceiver.TimedSwitch;

/**
 * Keeps the device's command queue full of moves, from a thread of its own. The full queue paces that thread, so the
 * host's clock need not agree with the device's.
 *
 * <p>The device runs a late command at once and says nothing, and asking for its time empties the queue. So the thread
 * keeps a lower bound on the device's time, and asks only when the bound says that a move is late.
 */
final class GpioSwitch implements TimedSwitch {
    /** Scales the host's clock so that it runs slower than any device's. */
    private static final double SLOW = 0.999;

    private final GpioPins pins;
    private final PinPattern pattern;
    private final int queue;
    private final StreamErrorCounts counts;
    private volatile IOException failure;

    /** Holds the thread while it runs; null before the first start. */
    private CallGate running;

    // The device's time was at least deviceTime when the host's was hostTime.
    private long deviceTime;
    private long hostTime;

    GpioSwitch(GpioPins pins, PinPattern pattern, int queue, StreamErrorCounts counts) {
        this.pins = pins;
        this.pattern = pattern;
        this.queue = queue;
        this.counts = counts;
    }

    @Override
    public int period() {
        return pattern.period;
    }

    @Override
    public void start(SampleClock clock, long timeNow) {
        deviceTime = timeNow;
        hostTime = System.nanoTime();
        CallGate gate = new CallGate();
        gate.enter();
        running = gate;
        Thread thread = new Thread(() -> run(clock, gate), "smradio-usrp-gpio");
        thread.setDaemon(true);
        thread.start();
    }

    private void run(SampleClock clock, CallGate gate) {
        try {
            pins.setNow(pattern.word(0));
            feed(clock, gate);
            pins.setNow(0);
        } catch (IOException e) {
            failure = e;
        } finally {
            gate.leave();
        }
    }

    private void feed(SampleClock clock, CallGate gate) throws IOException {
        long firstInQueue = 1;
        for (long move = 1; !gate.isShut(); move++) {
            if (time(clock, move) <= earliestDeviceTime()) {
                move = skipMissed(clock, move);
                firstInQueue = move;
            }
            pins.setAt(time(clock, move), pattern.word(move));
            if (move - queue >= firstInQueue) {
                // The queue had room for this move, so that one has been made.
                syncDeviceTime(Math.max(earliestDeviceTime(), time(clock, move - queue)));
            }
        }
    }

    /** Returns the first move that is still to come. Each one sets all the pins, so the pattern is right from there. */
    private long skipMissed(SampleClock clock, long move) throws IOException {
        syncDeviceTime(pins.timeNow());
        long next = move;
        while (time(clock, next) <= deviceTime) {
            next++;
        }
        counts.late().addAndGet(next - move);
        return next;
    }

    private long time(SampleClock clock, long move) {
        return clock.time(pattern.sample(move));
    }

    private long earliestDeviceTime() {
        return deviceTime + (long) ((System.nanoTime() - hostTime) * SLOW);
    }

    private void syncDeviceTime(long time) {
        deviceTime = time;
        hostTime = System.nanoTime();
    }

    @Override
    public void check() throws IOException {
        if (failure != null) {
            throw failure;
        }
    }

    /** The pins go low once the moves in the queue are made. */
    @Override
    public void stop() throws IOException {
        if (running != null) {
            running.shut();
            running.awaitEmpty();
        }
        check();
    }
}
