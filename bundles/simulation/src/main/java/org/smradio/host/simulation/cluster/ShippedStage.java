package org.smradio.host.simulation.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.function.Function;
import org.smradio.api.BadInputException;
import org.smradio.api.DataFile;
import org.smradio.api.Plugin;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Installed;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.Stage;

/** A {@link Stage} in a form that can travel. Several plugins may serve one name, so it names the very code. */
record ShippedStage(String name, String className, String codeHash, ShippedSettings settings) implements Serializable {
    static ShippedStage of(Stage<?> stage, Function<DataFile, String> ship) {
        Installed<?> installed = stage.installed();
        return new ShippedStage(
                installed.name(),
                installed.plugin().getClass().getName(),
                installed.origin().codeHash(),
                ShippedSettings.of(stage.settings(), ship));
    }

    /** @throws BadInputException if the catalog lacks that code */
    <P extends Plugin<?, ?>> Stage<P> unpack(Kind<P> kind, Catalog catalog, Path dataFolder) {
        Installed<P> same = catalog.plugins(kind).stream()
                .filter(each -> each.plugin().getClass().getName().equals(className)
                        && each.name().equals(name)
                        && each.origin().codeHash().equals(codeHash))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                "could not load the %s %s.".formatted(kind.key(), name),
                                "A plugin must bring all that it needs in its jar, and smradio must not be rebuilt while a run starts."));
        return new Stage<>(kind, same, settings.unpack(dataFolder));
    }
}
