package org.smradio.host.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.link.payload.Announcement;
import org.smradio.host.modem.Frame;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.simulation.Outcome;

/** Decides every change of a running link, one at a time: the user's, the plugins', and those that a failure forces. */
final class Changes implements Recovery {
    private static final List<Kind<?>> DECODING =
            List.of(Kind.RECEIVER, Kind.ESTIMATOR, Kind.CODE, Kind.PRECODER, Kind.MODULATION);

    private final Journal journal;
    private final ScreenedCatalog catalog;
    private final Workshop workshop;
    private final StandIns standIns;
    private final Swapper swapper;
    private final Gains gains;
    private final LiveKeys keys;

    /** The user's choices that a fallback has displaced. */
    private final List<LinkSettings.StageSettings> wishes = new ArrayList<>();

    private List<String> lastChanged = List.of();

    Changes(
            Shared shared,
            ScreenedCatalog catalog,
            Workshop workshop,
            Pipeline pipeline,
            LiveKeys keys,
            Workshop.Built first) {
        journal = shared.journal();
        this.catalog = catalog;
        this.workshop = workshop;
        this.keys = keys;
        gains = new Gains(pipeline.radios());
        Fallbacks fallbacks = new Fallbacks(catalog);
        swapper = new Swapper(shared, workshop, fallbacks, pipeline, first);
        standIns = new StandIns(fallbacks, workshop, swapper, catalog);
    }

    /** Never waits. */
    LinkSettings settings() {
        return swapper.settings();
    }

    /** Never waits. */
    Optional<String> failure(Plugin<?, ?> plugin) {
        return catalog.failure(plugin);
    }

    /** Never waits. */
    Inspection inspection() {
        return swapper.inspection();
    }

    LiveKeys keys() {
        return keys;
    }

    synchronized Setup setup() {
        return swapper.setup();
    }

    synchronized Journal.Entry set(List<String> assignments, long seenSwaps, long askedAt) throws InterruptedException {
        Set<String> changed = keys.check(assignments);
        journal.refuseIfChanged(changed, seenSwaps);
        try {
            Setup next = resolveForUser(assignments);
            List<Gains.Step> steps = gainSteps(changed, next);
            boolean receivers = changed.contains(Kind.RECEIVER.key());
            if (receivers) {
                workshop.forgiveShadows();
            }
            Workshop.Built built = swapper.build(next, receivers ? Workshop.Anew.RECEIVERS : Workshop.Anew.NOTHING);
            List<Swap.Change> gained = takeOver(built, steps);
            LinkSettings.stagesOf(next.plan()).forEach(stage -> catalog.pardon(stage.plugin()));
            wishes.removeIf(wish -> changed.contains(wish.key()));
            return commit(built, Swap.Cause.COMMAND, String.join(" ", assignments), gained, askedAt);
        } catch (PluginFault fault) {
            throw refusal(assignments, fault);
        }
    }

    synchronized void check(List<String> assignments) throws InterruptedException {
        try {
            gainSteps(keys.check(assignments), resolveForUser(assignments));
        } catch (PluginFault fault) {
            throw refusal(assignments, fault);
        }
    }

    synchronized Optional<Journal.Entry> pluginsChanged(String reason) throws InterruptedException {
        long askedAt = System.nanoTime();
        try {
            Optional<Journal.Entry> granted = grantWishes(reason, askedAt);
            return granted.isPresent() ? granted : takeUpPlugins(reason, askedAt);
        } finally {
            catalog.getFamiliar();
        }
    }

    @Override
    public synchronized void follow(Announcement announcement) throws InterruptedException {
        long askedAt = System.nanoTime();
        if (announcement.text().equals(setup().plan().schemeText())) {
            return;
        }
        try {
            Setup next = workshop.resolve(setup().reader().withScheme(announcement.text()), catalog);
            Workshop.Built built = swapper.build(next, Workshop.Anew.NOTHING);
            Swap swap = commit(built, Swap.Cause.TRANSMITTER, "announced by the transmitter", List.of(), askedAt)
                    .swap();
            journal.note("Following the transmitter: " + swap.summary() + ".");
        } catch (PluginFault | BadInputException e) {
            journal.warn("This side cannot follow the transmitter to %s, so its frames count as bad. %s"
                    .formatted(Words.sentence(announcement.text()), told(e)));
        }
    }

    @Override
    public synchronized Outcome decoderFailed(Lineup failed, PluginFault fault, Frame frame)
            throws InterruptedException {
        long askedAt = System.nanoTime();
        Stage<?> culprit = blame(DECODING, failed.plan(), fault);
        String story = story(culprit, fault) + " on frame " + Integer.toUnsignedString(frame.sequence()) + ".";
        if (!failed.plan().schemeText().equals(setup().plan().schemeText())) {
            return new Outcome(Outcome.Fate.OBSOLETE, story);
        }
        catalog.ban(culprit.plugin(), story);
        Optional<Workshop.Built> standIn = standIns.find(true, Workshop.Anew.RECEIVERS, Optional.of(frame));
        if (standIn.isPresent()) {
            return new Outcome(
                    Outcome.Fate.REPLACED,
                    fallBack(standIn.get(), story, askedAt).reason());
        }
        boolean newScheme = Setup.SCHEME.contains(culprit.kind()) && keys.transmits();
        standIn = newScheme ? standIns.find(false, Workshop.Anew.RECEIVERS, Optional.empty()) : Optional.empty();
        if (standIn.isPresent()) {
            return new Outcome(
                    Outcome.Fate.OBSOLETE,
                    fallBack(standIn.get(), story, askedAt).reason());
        }
        catalog.pardon(culprit.plugin());
        journal.warn(story + " Nothing else can decode that frame, so it counts as bad.");
        standIns.tryBuild(List.of(), Workshop.Anew.RECEIVERS)
                .ifPresent(built -> commit(built, Swap.Cause.FALLBACK, story, List.of(), askedAt));
        return new Outcome(Outcome.Fate.HOPELESS, story);
    }

    @Override
    public synchronized void senderFailed(List<Kind<?>> suspects, PluginFault fault)
            throws IOException, InterruptedException {
        long askedAt = System.nanoTime();
        Stage<?> culprit = blame(suspects, setup().plan(), fault);
        String story = story(culprit, fault) + ".";
        boolean air = culprit.kind().equals(Kind.CHANNEL);
        if (air && !fault.passedThrough(culprit.plugin())) {
            throw new IOException("The simulated air " + fault.getMessage() + ".");
        }
        catalog.ban(culprit.plugin(), story);
        Workshop.Built standIn = standIns.find(false, air ? Workshop.Anew.AIR : Workshop.Anew.WRITER, Optional.empty())
                .orElseThrow(() -> new IOException(story + " Nothing can take its place."));
        fallBack(standIn, story, askedAt);
    }

    /** A plugin that has failed gets another chance if the user names it, and nothing else serves that name. */
    private Setup resolveForUser(List<String> assignments) throws PluginFault, InterruptedException {
        LinkReader reader = setup().reader().with(assignments);
        try {
            return workshop.resolve(reader, catalog);
        } catch (BadInputException perhapsBanned) {
            return workshop.resolve(reader, catalog.unscreened());
        }
    }

    private List<Gains.Step> gainSteps(Set<String> changed, Setup next) {
        return changed.contains(Gains.TX) || changed.contains(Gains.RX)
                ? gains.steps(next.reader(), catalog)
                : List.of();
    }

    /** The last steps of a user's change, which may still fail. */
    private static List<Swap.Change> takeOver(Workshop.Built built, List<Gains.Step> steps)
            throws InterruptedException {
        try {
            if (built.lineup().isPresent()) {
                Workshop.awaitShadows(built.lineup().get());
            }
            return Gains.apply(steps);
        } catch (RuntimeException | InterruptedException e) {
            built.discard();
            throw e;
        }
    }

    private Optional<Journal.Entry> grantWishes(String reason, long askedAt) throws InterruptedException {
        List<Plugin<?, ?>> mended = catalog.newcomers(wishes);
        if (mended.isEmpty()) {
            return Optional.empty();
        }
        try {
            Setup next = workshop.resolve(setup().reader().with(Fallbacks.assignments(wishes)), catalog);
            Workshop.Built built = swapper.build(next, Workshop.Anew.NOTHING);
            wishes.clear();
            return Optional.of(announce(commit(built, Swap.Cause.PLUGINS, reason, List.of(), askedAt)));
        } catch (PluginFault | BadInputException e) {
            if (e instanceof PluginFault) {
                mended.forEach(plugin -> catalog.ban(plugin, told(e)));
            }
            journal.warn("%s, but the link cannot go back to %s. %s"
                    .formatted(reason, String.join(" ", Fallbacks.assignments(wishes)), told(e)));
            return Optional.empty();
        }
    }

    private Optional<Journal.Entry> takeUpPlugins(String reason, long askedAt) throws InterruptedException {
        String story;
        try {
            Setup next = workshop.resolve(setup().reader(), catalog);
            if (next.changesSince(setup()).isEmpty()) {
                return Optional.empty();
            }
            Workshop.Built built = swapper.build(next, Workshop.Anew.NOTHING);
            return Optional.of(announce(commit(built, Swap.Cause.PLUGINS, reason, List.of(), askedAt)));
        } catch (PluginFault | BadInputException e) {
            List<Plugin<?, ?>> newcomers = catalog.newcomers(settings().stages());
            newcomers.forEach(plugin -> catalog.ban(plugin, told(e)));
            story = reason + (newcomers.isEmpty() ? ", so a stage of the link is gone." : ". " + told(e));
        }
        if (LinkSettings.stagesOf(setup().plan()).stream().allMatch(catalog::offers)) {
            journal.warn(story + " The link goes on as it was.");
            return Optional.empty();
        }
        Optional<Workshop.Built> standIn = standIns.find(false, Workshop.Anew.NOTHING, Optional.empty());
        if (standIn.isEmpty()) {
            journal.warn(
                    story + " Nothing can take its place, so the link goes on with the old code while that works.");
            return Optional.empty();
        }
        return Optional.of(fallBack(standIn.get(), story, askedAt));
    }

    private Journal.Entry fallBack(Workshop.Built standIn, String story, long askedAt) {
        for (Kind<?> kind : Setup.KINDS) {
            boolean displaced =
                    !standIn.setup().settings().text(kind).equals(settings().text(kind));
            if (displaced && wishes.stream().noneMatch(wish -> wish.key().equals(kind.key()))) {
                wishes.addAll(settings().stages(kind));
            }
        }
        Journal.Entry entry = commit(standIn, Swap.Cause.FALLBACK, story, List.of(), askedAt);
        journal.warn(story + " The link falls back: " + entry.swap().summary() + ".");
        return entry;
    }

    private Journal.Entry commit(
            Workshop.Built built, Swap.Cause cause, String reason, List<Swap.Change> more, long askedAt) {
        Journal.Entry entry = swapper.commit(built, cause, reason, more, askedAt);
        List<String> changed = entry.changes().stream().map(Swap.Change::key).toList();
        lastChanged = changed.isEmpty() ? lastChanged : changed;
        return entry;
    }

    private Journal.Entry announce(Journal.Entry entry) {
        journal.note(entry.reason() + ": " + entry.swap().summary() + ".");
        return entry;
    }

    /** The stage whose code was running, or else the one that changed last. */
    private Stage<?> blame(List<Kind<?>> kinds, LinkConfig plan, PluginFault fault) {
        List<Stage<?>> stages = LinkSettings.stagesOf(plan);
        return kinds.stream()
                .<Stage<?>>flatMap(kind -> stages.stream()
                        .filter(stage -> stage.kind().equals(kind))
                        .limit(1))
                .min(Comparator.<Stage<?>>comparingInt(stage -> fault.depthOf(stage.plugin()))
                        .thenComparing(
                                stage -> !lastChanged.contains(stage.kind().key())))
                .orElseThrow();
    }

    private static String story(Stage<?> culprit, PluginFault fault) {
        return "The %s %s (%s) %s"
                .formatted(
                        culprit.kind().key(),
                        culprit.installed().name(),
                        culprit.installed().origin().name(),
                        fault.getMessage());
    }

    private static String told(Exception e) {
        return e instanceof PluginFault
                ? "A plugin " + e.getMessage() + "."
                : e.getMessage().replace('\n', ' ');
    }

    private static BadInputException refusal(List<String> assignments, PluginFault fault) {
        return new BadInputException(
                "With %s, a plugin %s.".formatted(Words.sentence(String.join(" ", assignments)), fault.getMessage()),
                "The link goes on as it was. Mend the plugin, or choose another.");
    }
}
