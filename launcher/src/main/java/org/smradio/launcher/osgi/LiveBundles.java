package org.smradio.launcher.osgi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.control.Bundles;
import org.smradio.host.embed.BadJarException;
import org.smradio.host.embed.BadJarException.Cause;
import org.smradio.host.embed.BundleJar;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkListener;
import org.smradio.host.link.flow.Supervisor;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.simulation.Outcome;
import org.smradio.launcher.project.PluginName;

/** Changes the bundles under a running link, one at a time. A change that the link cannot use is taken back. */
public final class LiveBundles implements Bundles, AutoCloseable {
    private static final int LONGEST_FILE_NAME = 255;
    private static final int MAX_REFUSALS = 32;

    private final Installer installer;
    private final ServiceCatalog catalog;
    private final Optional<DeployFolder> folder;
    private final LinkListener user;
    private final CountDownLatch closed = new CountDownLatch(1);

    /** The latest jars that did not become bundles, by file. */
    private final Map<String, Entry> refusals = Collections.synchronizedMap(new LinkedHashMap<>());

    private final AtomicLong changes = new AtomicLong();
    private volatile LinkControl link;
    private volatile List<Revision> leaving = List.of();

    /** Installs the jars of the deploy folder. Nothing can be listed or changed until the link has {@link #started}. */
    public LiveBundles(Optional<Path> deploy, double hangSeconds, LinkListener user)
            throws IOException, InterruptedException {
        this.user = user;
        catalog = new ServiceCatalog(LauncherBundle.context(), user::warn);
        installer = new Installer(catalog, hangSeconds);
        folder = deploy.isPresent() ? Optional.of(new DeployFolder(deploy.get(), installer)) : Optional.empty();
        folder.ifPresent(jars -> jars.reportBadJars(this));
    }

    public Catalog catalog() {
        return catalog;
    }

    public void started(LinkControl control) {
        link = control;
        folder.ifPresent(jars -> Supervisor.daemon("deploy", () -> jars.follow(this, closed)));
    }

    /** Stops following the deploy folder, and returns at once. */
    @Override
    public void close() {
        closed.countDown();
    }

    @Override
    public List<Entry> list() {
        List<Entry> entries = new ArrayList<>(refusals.values());
        ActiveBundles selection = catalog.selection();
        for (Revision revision : selection.visible()) {
            entries.add(entry(revision, State.ACTIVE));
            selection.reserveOf(revision).ifPresent(reserve -> entries.add(entry(reserve, State.RESERVE)));
        }
        leaving.forEach(revision -> entries.add(entry(revision, State.LEAVING)));
        return entries;
    }

    private Entry entry(Revision revision, State state) {
        List<PluginName> plugins = catalog.allPlugins(revision).stream()
                .map(plugin -> new PluginName(plugin.kind().key(), plugin.name()))
                .distinct()
                .toList();
        Optional<String> file = revision.jar().map(jar -> jar.source().shown());
        Optional<String> failure = failure(revision);
        State shown = failure.isPresent() ? State.FAILED : state;
        return new Entry(revision.name(), revision.origin().version(), file, shown, plugins, failure);
    }

    @Override
    public synchronized Outcome install(String fileName, InputStream jar) throws IOException, InterruptedException {
        BundleJar.Source source = new BundleJar.Source(Words.printable(fileName, LONGEST_FILE_NAME), Optional.empty());
        try {
            return activate(installer.stage(source, jar));
        } catch (BadJarException error) {
            refuse(source.shown(), State.FAILED, error);
            throw error.asBadInput();
        }
    }

    @Override
    public synchronized Outcome uninstall(String name) throws InterruptedException {
        return remove(new BundleNames(catalog).find(name), " was uninstalled");
    }

    /** A jar of the deploy folder is new, or has changed. */
    synchronized void install(Path jar) throws IOException, InterruptedException {
        activate(installer.stage(BundleJar.Source.inFolder(jar), jar));
    }

    /** A bundle that has since come from elsewhere stays. */
    synchronized void deleted(Path jar) throws InterruptedException {
        refusals.remove(jar.toString());
        Optional<Revision> revision = catalog.selection().from(jar);
        if (revision.isPresent()) {
            remove(revision.get(), " was deleted");
        }
    }

    /** Lists a jar that did not become a bundle, until it does or is deleted. */
    void refuse(String file, State state, BadJarException why) {
        synchronized (refusals) {
            refusals.remove(file);
            refusals.put(file, new Entry("", "", Optional.of(file), state, List.of(), Optional.of(why.getMessage())));
            if (refusals.size() > MAX_REFUSALS) {
                refusals.remove(refusals.keySet().iterator().next());
            }
        }
    }

    /** Grows with each change that was made. */
    long changes() {
        return changes.get();
    }

    private Outcome activate(Revision next) throws IOException, InterruptedException {
        ActiveBundles before = catalog.selection();
        String reason = next.shown() + (before.named(next.name()).isPresent() ? " was updated" : " was installed");
        try {
            before.refuseDuplicate(next);
            List<Revision> batch = withDependents(next, before);
            catalog.select(startAll(batch, before));
            Optional<Swap> swap = link.pluginsChanged(reason);
            Optional<String> failure =
                    batch.stream().map(this::failure).flatMap(Optional::stream).findFirst();
            if (failure.isPresent()) {
                catalog.select(before);
                link.pluginsChanged(next.shown() + " was rolled back");
                throw Cause.CODE.error(
                        "%s does not work in this link. %s".formatted(next.shown(), failure.get()),
                        "The link continues with its previous code. Fix the plugin, and install it again.");
            }
            refusals.remove(next.shown());
            return done(reason + ": " + contents(next, before), swap);
        } finally {
            sweep();
        }
    }

    private ActiveBundles startAll(List<Revision> batch, ActiveBundles before) throws InterruptedException {
        // The same file may now be a bundle of another name.
        ActiveBundles planned = batch.get(0)
                .watched()
                .flatMap(before::from)
                .map(before::without)
                .orElse(before);
        for (Revision revision : batch) {
            planned = planned.with(revision, running(revision.name(), before));
        }
        for (Revision revision : batch) {
            installer.start(revision, planned);
        }
        return planned;
    }

    /** A bundle stays wired to the library that it started with, so it is reinstalled with the library. */
    private List<Revision> withDependents(Revision next, ActiveBundles before) throws IOException {
        List<Revision> old = new ArrayList<>(before.named(next.name()).stream().toList());
        List<Revision> batch = new ArrayList<>(List.of(next));
        for (int i = 0; i < old.size(); i++) {
            for (Revision dependent : dependents(old.get(i), before)) {
                if (!old.contains(dependent)) {
                    old.add(dependent);
                    BundleJar jar = dependent.jar().orElseThrow();
                    batch.add(installer.stage(jar.source(), jar.copy()));
                }
            }
        }
        return batch;
    }

    /** The build of a bundle that the link is running, which is its last good one. */
    private Optional<Revision> running(String name, ActiveBundles selection) {
        return selection.named(name).stream()
                .flatMap(current -> Stream.concat(Stream.of(current), selection.reserveOf(current).stream()))
                .filter(this::inUse)
                .findFirst();
    }

    private Outcome remove(Revision revision, String how) throws InterruptedException {
        ActiveBundles before = catalog.selection();
        List<Revision> dependents = dependents(revision, before);
        if (!dependents.isEmpty()) {
            throw new BadInputException(
                    "%s stays installed, since %s needs it."
                            .formatted(revision.shown(), dependents.get(0).shown()),
                    "Remove that one first.");
        }
        try {
            catalog.select(before.without(revision));
            Optional<Swap> swap = link.pluginsChanged(revision.shown() + how);
            String rest = inUse(revision) ? " Nothing can replace it, so the link continues with its code." : "";
            return done(revision.shown() + how + "." + rest, swap);
        } finally {
            sweep();
        }
    }

    /** The link itself tells the user of a swap. */
    private Outcome done(String message, Optional<Swap> swap) {
        changes.incrementAndGet();
        if (swap.isEmpty()) {
            user.note(message);
        }
        return new Outcome(message, swap);
    }

    private static String contents(Revision next, ActiveBundles before) {
        String bundle = "the bundle " + next.name() + " " + next.origin().version();
        if (next.plugins().isEmpty()) {
            return bundle + ", a library.";
        }
        boolean driver =
                Installer.drivesHardware(next) && before.named(next.name()).isPresent();
        return bundle + ", with " + BundleNames.listed(next.plugins()) + "."
                + (driver ? " A device that is open keeps its old driver." : "");
    }

    private static List<Revision> dependents(Revision revision, ActiveBundles selection) {
        return selection
                .ownRevisions()
                .filter(own -> revision.dependents().contains(own.bundle()))
                .toList();
    }

    private void sweep() throws InterruptedException {
        installer.sweep(this::inUse);
        leaving = installer.revisions().stream()
                .filter(revision -> !catalog.selection().holds(revision) && inUse(revision))
                .toList();
    }

    private boolean inUse(Revision revision) {
        return link.uses(revision.origin());
    }

    private Optional<String> failure(Revision revision) {
        return revision.plugins().stream()
                .flatMap(each -> link.failure(each.plugin()).stream())
                .findFirst();
    }
}
