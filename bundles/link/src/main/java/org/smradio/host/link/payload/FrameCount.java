package org.smradio.host.link.payload;

import java.util.OptionalLong;
import org.smradio.host.modem.Frame;

/**
 * Counts the frames that a receiver never found, from the numbers of those that it did. A transmitter numbers its
 * frames from 0 in each run, and a notice carries the number of the next one. For one thread; any may read the counts.
 */
public final class FrameCount {
    private boolean started;
    private int expected;
    private boolean runKnown;
    private int run;
    private long endOfLast;
    private int frameSamples;
    private long lost;
    private long found;
    private boolean stopped;
    private boolean whole = true;

    /** Takes frames to have this many samples, until it has seen one. */
    public FrameCount(int frameSamples) {
        this.frameSamples = frameSamples;
    }

    /** For a receiver that has listened since the transmitter began. */
    public static FrameCount fromTheStart() {
        FrameCount count = new FrameCount(1);
        synchronized (count) {
            count.started = true;
        }
        return count;
    }

    /** Whether it can come after those that have been counted, in the same run. */
    public synchronized boolean isAhead(Frame frame) {
        return frame.sequence() - expected >= 0;
    }

    public synchronized void frame(Frame frame) {
        frameSamples = found == 0 ? frame.samples() : Math.max(frameSamples, frame.samples());
        advanceTo(frame, false);
        expected++;
        found++;
        stopped = false;
    }

    public synchronized void notice(Frame notice, int ofRun) {
        advanceTo(notice, runKnown && ofRun != run);
        runKnown = true;
        run = ofRun;
    }

    /** The last notice said that its transmitter has stopped. */
    public synchronized void stopped() {
        stopped = true;
    }

    public synchronized long lost() {
        return lost;
    }

    /** Known once the transmitter has stopped, if every run was heard from its start to its end. */
    public synchronized OptionalLong sent() {
        return stopped && whole ? OptionalLong.of(found + lost) : OptionalLong.empty();
    }

    private void advanceTo(Frame frame, boolean newRun) {
        int ahead = frame.sequence() - expected;
        if (!started || newRun || ahead < 0) {
            startRun(frame);
        } else {
            lost += ahead;
        }
        expected = frame.sequence();
        endOfLast = frame.firstSample() + frame.samples();
    }

    /** Frames that were sent before the receiver listened are not its losses. */
    private void startRun(Frame first) {
        long before = Integer.toUnsignedLong(first.sequence());
        long room = Math.max(0, first.firstSample() - endOfLast + frameSamples / 2) / frameSamples;
        lost += Math.min(before, room);
        whole &= before <= room && (stopped || !started);
        started = true;
        stopped = false;
        runKnown = false;
    }
}
