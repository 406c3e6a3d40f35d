package org.smradio.host.lab.channels;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The channels of a run.
 *
 * @param stride frames found from one snapshot to the next
 * @param powers of all frames
 */
public record Channels(Band band, List<Snapshot> snapshots, long stride, Powers powers) {
    /** At most this many snapshots, evenly spread. */
    public List<Snapshot> some(int most) {
        int count = Math.min(most, snapshots.size());
        return IntStream.range(0, count)
                .mapToObj(i -> snapshots.get(i * snapshots.size() / count))
                .toList();
    }
}
