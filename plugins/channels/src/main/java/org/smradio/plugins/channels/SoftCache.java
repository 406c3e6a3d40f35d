package org.smradio.plugins.channels;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Makes each large value once for all threads and curves. The collector may drop one that no channel uses. */
final class SoftCache<K, V> {
    private final Map<K, SoftReference<V>> byKey = new HashMap<>();

    /** Other threads wait while a value is made, so that none is in memory twice. */
    synchronized V get(K key, Supplier<V> maker) {
        byKey.values().removeIf(reference -> reference.refersTo(null));
        SoftReference<V> known = byKey.get(key);
        V value = known == null ? null : known.get();
        if (value == null) {
            value = maker.get();
            byKey.put(key, new SoftReference<>(value));
        }
        return value;
    }
}
