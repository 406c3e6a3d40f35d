package org.smradio.launcher.osgi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.smradio.host.control.Bundles;

/** The bundles with their states, as the user is shown them. */
record BundleList(Installer installer, Function<Revision, Optional<String>> failures) {
    List<Bundles.Entry> entries(List<Revision> leaving) {
        ActiveBundles selection = installer.catalog().selection();
        List<Bundles.Entry> entries = new ArrayList<>();
        for (Revision revision : selection.visible()) {
            entries.add(entry(revision, Bundles.State.ACTIVE));
            selection.reserveOf(revision).ifPresent(reserve -> entries.add(entry(reserve, Bundles.State.RESERVE)));
        }
        leaving.forEach(revision -> entries.add(entry(revision, Bundles.State.LEAVING)));
        return entries;
    }

    private Bundles.Entry entry(Revision revision, Bundles.State state) {
        List<Bundles.PluginName> plugins = installer.catalog().allPlugins(revision).stream()
                .map(offer -> new Bundles.PluginName(offer.kind().key(), offer.name()))
                .distinct()
                .toList();
        Optional<String> failure = failures.apply(revision);
        return new Bundles.Entry(
                revision.name(),
                revision.origin().version(),
                revision.jar().map(jar -> jar.source().shown()),
                failure.isPresent() ? Bundles.State.FAILED : state,
                plugins,
                failure);
    }
}
