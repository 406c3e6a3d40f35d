package org.smradio.plugins.channels;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import org.smradio.api.DataFile;

/** Reads each file once for all threads and curves. The collector may drop a file that no channel uses. */
final class SnapshotCache {
    private final Map<String, SoftReference<Snapshots>> byHash = new HashMap<>();

    /** Other threads wait during a read, so that no file is in memory twice. */
    synchronized Snapshots get(DataFile file) {
        byHash.values().removeIf(reference -> reference.refersTo(null));
        SoftReference<Snapshots> known = byHash.get(file.sha256());
        Snapshots snapshots = known == null ? null : known.get();
        if (snapshots == null) {
            snapshots = new Snapshots(file);
            byHash.put(file.sha256(), new SoftReference<>(snapshots));
        }
        return snapshots;
    }
}
