package org.smradio.launcher.osgi;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.smradio.host.control.Bundles;

/** The latest jars that did not become bundles, and why. For any thread. */
final class RejectedJars {
    private static final int MAX = 32;

    private final Map<String, Bundles.Entry> byFile = new LinkedHashMap<>();

    synchronized void add(String file, Bundles.State state, String why) {
        forget(file);
        byFile.put(file, new Bundles.Entry("", "", Optional.of(file), state, List.of(), Optional.of(why)));
        if (byFile.size() > MAX) {
            forget(byFile.keySet().iterator().next());
        }
    }

    synchronized void forget(String file) {
        byFile.remove(file);
    }

    synchronized List<Bundles.Entry> entries() {
        return List.copyOf(byFile.values());
    }
}
