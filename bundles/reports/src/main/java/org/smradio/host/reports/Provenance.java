package org.smradio.host.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.smradio.api.DataFile;
import org.smradio.api.Value;
import org.smradio.host.experiment.Curve;
import org.smradio.host.experiment.Experiment;
import org.smradio.host.experiment.Point;
import org.smradio.host.phy.plugin.Origin;
import org.smradio.host.phy.plugin.Stage;

/**
 * The plugins and the data files that an experiment uses, in order of first use.
 *
 * @param plugins each with the names of the curves that use it, since several bundles may serve one name
 */
record Provenance(Map<UsedPlugin, Set<String>> plugins, Set<DataFile> dataFiles) {
    record UsedPlugin(String kind, String name, String bundle, String version, String codeHash) {}

    static Provenance of(Experiment experiment) {
        Provenance found = new Provenance(new LinkedHashMap<>(), new LinkedHashSet<>());
        for (Curve curve : experiment.curves()) {
            curve.points().stream()
                    .map(Point::measurement)
                    .flatMap(measurement -> measurement.stages().stream())
                    .distinct()
                    .forEach(stage -> found.add(stage, curve));
        }
        return found;
    }

    static String smradioVersion() throws IOException {
        try (InputStream in = Provenance.class.getResourceAsStream("version.txt")) {
            return new String(in.readAllBytes(), UTF_8).strip();
        }
    }

    private void add(Stage<?> stage, Curve curve) {
        Origin origin = stage.installed().origin();
        UsedPlugin plugin = new UsedPlugin(
                stage.kind().key(), stage.installed().name(), origin.name(), origin.version(), origin.codeHash());
        plugins.computeIfAbsent(plugin, first -> new LinkedHashSet<>()).add(curve.name());
        for (Value value : stage.settings().values().values()) {
            if (value instanceof Value.File file) {
                dataFiles.add(file.file());
            }
        }
    }
}
