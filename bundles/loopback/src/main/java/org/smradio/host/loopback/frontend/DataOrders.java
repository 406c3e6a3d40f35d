package org.smradio.host.loopback.frontend;

import java.util.Arrays;
import org.smradio.api.radio.Samples;
import org.smradio.host.experiment.FrontEndKeys;

/**
 * One amplifier, sent to the antenna whose stream is not zero. Where all are zero the switch is already told the next
 * one, so that it settles in the guard. After the current frame it stays where it is.
 */
public final class DataOrders implements SwitchOrders {
    /** Covers the largest offset and the longest settling together. */
    private static final int HISTORY = 2 * FrontEndKeys.MAX_SWITCH_SAMPLES + 2;

    /** The antenna of each sample: first the history, then the current frame. */
    private int[] antennas = new int[HISTORY];

    private int length = HISTORY;
    private long frameStart;

    /** The index after the last sample that was not silent. */
    private int sounded;

    /** Takes the next frame, with a stream for each antenna. The first starts at time 0. */
    public void follow(Samples frame) {
        int passed = length - HISTORY;
        frameStart += passed;
        System.arraycopy(antennas, passed, antennas, 0, HISTORY);
        sounded = Math.max(0, sounded - passed);
        length = HISTORY + frame.length();
        if (antennas.length < length) {
            antennas = Arrays.copyOf(antennas, HISTORY + frame.capacity());
        }
        for (int n = 0; n < frame.length(); n++) {
            for (int antenna = 0; antenna < frame.channels(); antenna++) {
                if (frame.re(antenna)[n] != 0 || frame.im(antenna)[n] != 0) {
                    while (sounded <= HISTORY + n) {
                        antennas[sounded++] = antenna;
                    }
                }
            }
        }
        Arrays.fill(antennas, sounded, length, antennas[Math.max(0, sounded - 1)]);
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
        int first = (int) (time - frameStart) + HISTORY;
        for (int n = 0; n < count; n++) {
            out[n] = antennas[Math.min(length - 1, first + n)] == antenna ? 1 : 0;
        }
    }
}
