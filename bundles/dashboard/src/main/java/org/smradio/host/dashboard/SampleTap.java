package org.smradio.host.dashboard;

import org.smradio.api.radio.Samples;
import org.smradio.host.link.FrameObserver;

/** Copies a stretch of the received stream, without a gap in it, when one is wanted. */
final class SampleTap extends Snapshot implements FrameObserver {

    private final Samples copy;
    private int filled;

    /** Copies only the first {@code antennas} of the link's. */
    SampleTap(int antennas, int samples) {
        copy = new Samples(antennas, samples);
    }

    @Override
    public void samples(Samples samples) {
        if (!isWanted()) {
            return;
        }
        filled = samples.gapBefore() == 0 ? filled : 0;
        int count = Math.min(samples.length(), copy.capacity() - filled);
        copy.copyFrom(samples, 0, filled, count);
        filled += count;
        if (filled == copy.capacity()) {
            filled = 0;
            handOver();
        }
    }

    Samples copy() {
        return copy;
    }
}
