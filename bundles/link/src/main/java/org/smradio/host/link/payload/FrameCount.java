package org.smradio.host.link.payload;

import java.util.OptionalLong;
import org.smradio.host.modem.Content;
import org.smradio.host.modem.Frame;

/**
 * Counts the frames that a receiver never found, from the numbers of those that it did. A transmitter numbers its
 * frames from 0 in each run, and a control frame carries the number of the next one. While nothing is received, the time that
 * passes gives an estimate, which the next number replaces. For one thread; any may read the counts.
 */
public final class FrameCount {
    private boolean started;
    private int expected;
    private boolean runKnown;
    private int run;
    private long endOfLast;
    private int frameSamples;
    private boolean measured;
    private long lost;
    private long found;
    private boolean stopped;
    private boolean whole = true;
    /** Whether the transmitter was last received sending frames back to back, so that silence means loss. */
    private boolean continuous;

    private int lastLength = -1;
    private int fullLength;
    private int schemeId;
    private long overdue;

    /**
     * Takes frames to have this many samples, until it has seen one.
     *
     * @param fromTheStart whether the receiver has listened since the transmitter began
     */
    public FrameCount(int frameSamples, boolean fromTheStart) {
        this.frameSamples = frameSamples;
        started = fromTheStart;
    }

    /** The frame format has changed. Frames are taken to have this many samples, until one has been seen. */
    public synchronized void resize(int samples) {
        frameSamples = samples;
        measured = false;
    }

    /** Whether it can come after those that have been counted, in the same run. */
    public synchronized boolean isAhead(Frame frame) {
        return frame.sequence() - expected >= 0;
    }

    public synchronized void frame(Frame frame) {
        frameSamples = measured ? Math.max(frameSamples, frame.samples()) : frame.samples();
        measured = true;
        fullLength = frame.schemeId() == schemeId ? Math.max(fullLength, frame.length()) : frame.length();
        // Datagrams may pause at any time. So may a pipe, which shows by short frames and by the gaps between them.
        continuous = frame.content() == Content.KNOWN
                || (frame.content() == Content.FILE
                        && frame.length() == lastLength
                        && lastLength == fullLength
                        && !followsPause(frame));
        lastLength = frame.length();
        schemeId = frame.schemeId();
        advanceTo(frame, false);
        expected++;
        found++;
        stopped = false;
    }

    /** For a control frame that the reader has just read. */
    public synchronized void control(Frame control, ControlMessages.Reader message) {
        continuous &= !followsPause(control);
        advanceTo(control, runKnown && message.run() != run);
        runKnown = true;
        run = message.run();
        stopped |= message.saysStop();
    }

    /** A frame from before the receiver could read any, which is neither found nor lost. */
    public synchronized void passOver(Frame frame) {
        endOfLast = frame.firstSample() + frame.samples();
    }

    /** Samples of the stream from the end of the last data or control frame to this position; 0 unless more is to come. */
    public synchronized long silence(long position) {
        return started && !stopped ? position - endOfLast : 0;
    }

    public synchronized boolean isContinuous() {
        return continuous;
    }

    /** Of a transmitter that has sent this many, the frames that are neither found nor known to be lost. */
    public synchronized int outstanding(long sent) {
        return (int) sent - expected;
    }

    /** Counts as lost the frames that fit into a silence of this many samples, up to a limit. */
    public synchronized void estimate(long silence, long most) {
        overdue = Math.max(0, Math.min(most, silence / frameSamples));
    }

    public synchronized long lost() {
        return lost + overdue;
    }

    /** As {@link #lost}, less the part of an estimate that control frames may have taken the time of. */
    public synchronized long surelyLost() {
        return lost + surelyOverdue();
    }

    /** The end of the last frame that was found or is {@link #surelyLost}, as a sample of the stream. */
    public synchronized long accountedUpTo() {
        return endOfLast + surelyOverdue() * frameSamples;
    }

    private long surelyOverdue() {
        return overdue * 15 / 16;
    }

    /** Known once the transmitter has stopped, if every run was received from its start to its end. */
    public synchronized OptionalLong sent() {
        return stopped && whole ? OptionalLong.of(found + lost) : OptionalLong.empty();
    }

    private boolean followsPause(Frame frame) {
        long between = Math.max(0, frame.sequence() - expected);
        return frame.firstSample() - endOfLast > between * frameSamples + frameSamples / 2;
    }

    private void advanceTo(Frame frame, boolean newRun) {
        int ahead = frame.sequence() - expected;
        if (!started || newRun || ahead < 0) {
            startRun(frame);
        } else {
            lost += ahead;
        }
        overdue = 0;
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
