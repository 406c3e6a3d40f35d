package org.smradio.host.phy.impairments;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.host.phy.config.FrontEndKeys;

/**
 * One amplifier, switched to the antenna whose stream is not zero. Where all are zero the switch already moves to the
 * next one, so that it settles in the guard.
 */
public final class DataSwitchControl implements SwitchControl {
    private final boolean periodic;

    /** Samples that are kept of earlier frames: the largest offset and the longest settling together. */
    private final int history;

    /** The antenna of each sample: first the history, then the current frame. */
    private int[] antennas;

    private int length;
    private long frameStart;

    /** The index after the last sample that was not silent. */
    private int activeEnd;

    /**
     * A stream's frames follow each other from time 0, and after the current one the switch stays where it is. If it is
     * {@code periodic}, each frame is instead one period of a signal of its own.
     */
    public DataSwitchControl(boolean periodic) {
        this.periodic = periodic;
        history = periodic ? 0 : 2 * FrontEndKeys.MAX_SWITCH_SAMPLES + 2;
        antennas = new int[history];
        length = history;
    }

    /** Takes a frame of a stream that starts at this time, which need not be where the last one ended. */
    public void follow(Samples frame, long time) {
        follow(frame);
        frameStart = time;
    }

    /** Takes the next frame, with a stream for each antenna. */
    public void follow(Samples frame) {
        int passed = length - history;
        frameStart += passed;
        System.arraycopy(antennas, passed, antennas, 0, history);
        activeEnd = Math.max(0, activeEnd - passed);
        length = history + frame.length();
        if (antennas.length < length) {
            antennas = Arrays.copyOf(antennas, history + frame.capacity());
        }
        for (int n = 0; n < frame.length(); n++) {
            for (int antenna = 0; antenna < frame.channels(); antenna++) {
                if (frame.re(antenna)[n] != 0 || frame.im(antenna)[n] != 0) {
                    while (activeEnd <= history + n) {
                        antennas[activeEnd++] = antenna;
                    }
                }
            }
        }
        Arrays.fill(antennas, activeEnd, length, antennas[periodic ? 0 : Math.max(0, activeEnd - 1)]);
    }

    @Override
    public int amplifiers() {
        return 1;
    }

    @Override
    public boolean reaches(int amplifier, int antenna) {
        return true;
    }

    @Override
    public void chosen(int amplifier, int antenna, long time, int count, float[] out) {
        int at = periodic ? Math.floorMod(time, length) : Math.min(length - 1, (int) (time - frameStart) + history);
        int afterEnd = periodic ? 0 : length - 1;
        for (int n = 0; n < count; n++) {
            out[n] = antennas[at] == antenna ? 1 : 0;
            at = at + 1 == length ? afterEnd : at + 1;
        }
    }
}
