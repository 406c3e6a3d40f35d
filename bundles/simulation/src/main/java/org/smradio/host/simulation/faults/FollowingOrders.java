package org.smradio.host.simulation.faults;

import org.smradio.api.radio.Samples;
import org.smradio.host.loopback.frontend.SwitchOrders;

/** One amplifier, sent to the antenna whose stream is not zero, or in silence to the next. The signal repeats. */
final class FollowingOrders implements SwitchOrders {
    private final int[] antennas;

    FollowingOrders(int period) {
        antennas = new int[period];
    }

    void follow(Samples streams) {
        int next = 0;
        // The first round finds the antenna that the silence at the end waits for.
        for (int round = 0; round < 2; round++) {
            for (int n = antennas.length - 1; n >= 0; n--) {
                for (int antenna = 0; antenna < streams.channels(); antenna++) {
                    if (streams.re(antenna)[n] != 0 || streams.im(antenna)[n] != 0) {
                        next = antenna;
                    }
                }
                antennas[n] = next;
            }
        }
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
        int at = Math.floorMod(time, antennas.length);
        for (int n = 0; n < count; n++) {
            out[n] = antennas[at] == antenna ? 1 : 0;
            at = at + 1 == antennas.length ? 0 : at + 1;
        }
    }
}
