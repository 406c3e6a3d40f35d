package org.smradio.host.lab.channels;

import java.util.Arrays;
import java.util.List;
import org.smradio.host.link.FrameObserver;
import org.smradio.host.modem.Frame;

/**
 * Keeps the channel of every n-th frame. When it is full it drops every other one and doubles n, so the snapshots
 * stay evenly spread over a run of any length. For any thread.
 */
public final class ChannelLog implements FrameObserver {
    private static final int MOST_SNAPSHOTS = 512;
    private static final int MOST_VALUES = 1 << 20;

    private final Band band;
    private final Powers powers;
    private final Snapshot[] kept;
    private int count;
    private long stride = 1;
    private boolean ended;

    public ChannelLog(Band band) {
        this(band, MOST_VALUES);
    }

    /** Keeps at most this many measured values, and at least two snapshots. */
    public ChannelLog(Band band, int mostValues) {
        this.band = band;
        powers = new Powers(band.antennas().rx());
        int fitting = Math.min(MOST_SNAPSHOTS, mostValues / band.pairs() / band.tones());
        kept = new Snapshot[Math.max(2, fitting / 2 * 2)];
        Arrays.setAll(kept, i -> new Snapshot(band));
    }

    @Override
    public synchronized void found(Frame frame) {
        if (ended) {
            return;
        }
        if (powers.frames() % stride == 0) {
            if (count == kept.length) {
                thin();
            }
            kept[count++].read(frame);
        }
        powers.add(frame);
    }

    private void thin() {
        count /= 2;
        stride *= 2;
        for (int i = 1; i < count; i++) {
            Snapshot spare = kept[i];
            kept[i] = kept[2 * i];
            kept[2 * i] = spare;
        }
    }

    /** Later frames are ignored. */
    public synchronized Channels end() {
        ended = true;
        return soFar();
    }

    /** Valid until the next frame. */
    public synchronized Channels soFar() {
        return new Channels(band, List.of(Arrays.copyOf(kept, count)), stride, powers);
    }
}
