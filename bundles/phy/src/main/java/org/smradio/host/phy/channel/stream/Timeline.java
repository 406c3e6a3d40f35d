package org.smradio.host.phy.channel.stream;

import java.util.Arrays;
import org.smradio.api.radio.Samples;

/** What reaches the receive antennas, by time. Paths add up in it, whichever channel or frame they come from. */
public final class Timeline {
    private static final int FIRST_CAPACITY = 1 << 14;

    private Samples held;

    /** The time of index 0. */
    private long origin;

    private long neededFrom;
    private long end;

    /** Silent, from the time {@code first} on, which is 0 or earlier. */
    public Timeline(int antennas, long first) {
        held = new Samples(antennas, FIRST_CAPACITY);
        origin = first;
        neededFrom = first;
    }

    /** Makes room for all times before {@code until}. The arrays and indices may change. */
    public void reserve(long until) {
        if (until - origin <= held.capacity()) {
            return;
        }
        Samples old = held;
        int from = Math.min(index(neededFrom), old.capacity());
        int kept = (int) Math.max(0, end - neededFrom);
        if (2 * (until - neededFrom) > old.capacity()) {
            held = new Samples(old.channels(), Math.toIntExact(3 * (until - neededFrom)));
        }
        held.copyFrom(old, from, 0, kept);
        for (int antenna = 0; antenna < held.channels(); antenna++) {
            Arrays.fill(held.re(antenna), kept, held.capacity(), 0);
            Arrays.fill(held.im(antenna), kept, held.capacity(), 0);
        }
        origin = neededFrom;
    }

    /** As {@link #reserve}, for one who adds to those times. */
    public void extend(long until) {
        reserve(until);
        end = Math.max(end, until);
    }

    /** From here on all is silent. */
    public long end() {
        return end;
    }

    /** Lets go of all earlier times. */
    public void forgetBefore(long time) {
        neededFrom = Math.max(neededFrom, time);
    }

    public int index(long time) {
        return (int) (time - origin);
    }

    public float[] re(int antenna) {
        return held.re(antenna);
    }

    public float[] im(int antenna) {
        return held.im(antenna);
    }
}
