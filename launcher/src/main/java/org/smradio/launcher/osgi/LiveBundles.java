package org.smradio.launcher.osgi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.control.Bundles;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkListener;
import org.smradio.host.link.swap.Swap;

/** Changes the bundles under a running link, one at a time. A change that the link cannot use is taken back. */
public final class LiveBundles implements Bundles {
    private static final int LONGEST_FILE_NAME = 255;

    private final Installer installer;
    private final ServiceCatalog catalog;
    private final LinkControl link;
    private final LinkListener user;
    private final RejectedJars refusals = new RejectedJars();
    private final AtomicLong changes = new AtomicLong();
    private volatile List<Revision> leaving = List.of();

    public LiveBundles(Installer installer, LinkControl link, LinkListener user) {
        this.installer = installer;
        this.link = link;
        this.user = user;
        catalog = installer.catalog();
    }

    @Override
    public List<Entry> list() {
        List<Entry> entries = new ArrayList<>(refusals.entries());
        entries.addAll(new BundleList(installer, this::failure).entries(leaving));
        return entries;
    }

    @Override
    public synchronized Outcome install(String fileName, InputStream jar) throws IOException, InterruptedException {
        BundleJar.Source source = new BundleJar.Source(Words.printable(fileName, LONGEST_FILE_NAME), Optional.empty());
        try {
            return activate(installer.stage(source, jar));
        } catch (BadJarException error) {
            refusals.add(source.shown(), State.FAILED, error.getMessage());
            throw error.asBadInput();
        }
    }

    @Override
    public synchronized Outcome uninstall(String name) throws InterruptedException {
        return remove(new BundleNames(catalog).find(name), " was uninstalled");
    }

    /** A jar of the deploy folder is new, or has changed. */
    synchronized void install(Path jar) throws BadJarException, IOException, InterruptedException {
        activate(installer.stage(BundleJar.Source.inFolder(jar), jar));
    }

    /** A bundle that has since come from elsewhere stays. */
    synchronized void deleted(Path jar) throws InterruptedException {
        Optional<Revision> revision = catalog.selection().from(jar);
        if (revision.isPresent()) {
            remove(revision.get(), " was deleted");
        }
    }

    RejectedJars refusals() {
        return refusals;
    }

    /** Grows with each change that was made. */
    long changes() {
        return changes.get();
    }

    private Outcome activate(Revision next) throws BadJarException, IOException, InterruptedException {
        ActiveBundles before = catalog.selection();
        String reason = next.shown() + (before.named(next.name()).isPresent() ? " was updated" : " was installed");
        try {
            DeployFolder.refuseDuplicate(next, before);
            List<Revision> batch = withDependents(next, before);
            catalog.select(started(batch, before));
            Optional<Swap> swap = link.pluginsChanged(reason);
            Optional<String> failure =
                    batch.stream().map(this::failure).flatMap(Optional::stream).findFirst();
            if (failure.isPresent()) {
                catalog.select(before);
                link.pluginsChanged(next.shown() + " was taken back");
                throw new BadJarException(
                        BadJarException.Cause.CODE,
                        "%s does not work in this link. %s".formatted(next.shown(), failure.get()),
                        "The link goes on with the code that it had. Fix the plugin, and install it again.");
            }
            refusals.forget(next.shown());
            return done(reason + ": " + contents(next, before), swap);
        } finally {
            sweep();
        }
    }

    private ActiveBundles started(List<Revision> batch, ActiveBundles before)
            throws BadJarException, InterruptedException {
        // The same file may now be a bundle of another name.
        ActiveBundles planned = batch.get(0)
                .jar()
                .flatMap(jar -> jar.source().watched())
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

    /** A bundle stays wired to the library that it started with, so it is installed anew with the library. */
    private List<Revision> withDependents(Revision next, ActiveBundles before) throws BadJarException, IOException {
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
            String rest = inUse(revision) ? " Nothing can take its place, so the link goes on with its code." : "";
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
        if (next.offers().isEmpty()) {
            return bundle + ", a library.";
        }
        boolean driver =
                Installer.drivesHardware(next) && before.named(next.name()).isPresent();
        return bundle + ", with " + BundleNames.listed(next.offers()) + "."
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
        return revision.offers().stream()
                .flatMap(offer -> link.failure(offer.plugin()).stream())
                .findFirst();
    }
}
