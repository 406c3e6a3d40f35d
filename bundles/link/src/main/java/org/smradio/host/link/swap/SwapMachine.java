package org.smradio.host.link.swap;

import static org.smradio.host.link.swap.FaultText.describe;
import static org.smradio.host.link.swap.FaultText.refusal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.experiment.document.Words;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.Pipeline;
import org.smradio.host.link.swap.StageFactory.Stages;
import org.smradio.host.link.swap.Swap.Cause;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;

/**
 * The state machine that makes every swap and every fallback of a running link.
 *
 * <pre>
 * state         what happens                                      next
 * RUNNING       it waits for an event                             BUILDING or FALLING_BACK
 * BUILDING      the StageFactory builds and tests the set-up      HANDING_OVER if that works;
 *               that the event asks for                           else RUNNING, BUILDING or FALLING_BACK
 * FALLING_BACK  it builds and tests the Fallbacks in turn         HANDING_OVER if one works;
 *                                                                 else RUNNING or FALLING_BACK
 * HANDING_OVER  the link's threads get the stages and a Handover  RUNNING
 *
 * event              first                                  if that fails
 * set                build what the user asks for           refuse the change
 * follow             build the transmitter's scheme         try other receivers; else warn, and count bad frames
 * pluginsChanged     build the user's displaced choices,    fall back if a stage's plugin is gone;
 *                    else the same set-up on the new code   otherwise warn, and keep the old code
 * decoderFailed      fall back within the frame's scheme    fall back to another scheme; else give up the frame
 * transmitterFailed  fall back                              end the link
 * </pre>
 *
 * <p>Events take turns, and each runs to its end on the thread that raised it. The old stages go on working in every
 * state, and the new ones take over between two frames, so an event that fails leaves the link as it was.
 */
public final class SwapMachine {
    private static final List<Kind<?>> DECODING =
            List.of(Kind.RECEIVER, Kind.ESTIMATOR, Kind.CODE, Kind.PRECODER, Kind.MODULATION, Kind.WAVEFORM);

    private static final Set<String> RECEIVERS = Set.of(Kind.RECEIVER.key());

    private final StageFactory factory;
    private final Fallbacks fallbacks;
    private final LiveKeys keys;
    private final Pipeline path;
    private final EventLog log;

    /** The user's choices that a fallback has displaced. */
    private final List<LinkSettings.StageSettings> displaced = new ArrayList<>();

    private State state = State.RUNNING;
    private Stages current;
    private volatile LinkSettings settings;
    private volatile Modem modem;
    private volatile LinkReader reader;
    private List<String> lastChangedKeys = List.of();

    /** When the present event was raised, as {@link System#nanoTime}. */
    private long raisedAt;

    private enum State {
        RUNNING,
        BUILDING,
        FALLING_BACK,
        HANDING_OVER;

        boolean leadsTo(State next) {
            return switch (this) {
                case RUNNING -> next == BUILDING || next == FALLING_BACK;
                case BUILDING -> true;
                case FALLING_BACK -> next != BUILDING;
                case HANDING_OVER -> next == RUNNING;
            };
        }
    }

    /** What becomes of a frame on which the decoder has failed. */
    public enum Fate {
        /** A fallback is ready to decode it again. */
        RETRY,
        /** The link is leaving the frame's scheme, whose last frames cannot be decoded. */
        OBSOLETE,
        /** No receiver can decode it. */
        UNDECODABLE
    }

    /** The fate of a frame, and the failure in whole sentences. */
    public record Verdict(Fate fate, String reason) {}

    private interface Event<T, E extends Exception> {
        T handle() throws E, InterruptedException;
    }

    public SwapMachine(LinkContext shared, Stages first, Pipeline path) {
        this.path = path;
        factory = new StageFactory(shared);
        fallbacks = shared.catalog();
        keys = new LiveKeys(shared);
        log = shared.log();
        adopt(first);
    }

    /** It never waits for an event under way. */
    public LinkSettings settings() {
        return settings;
    }

    /** Of the present frame format. It never waits either. */
    public Modem modem() {
        return modem;
    }

    /** As {@link LinkReader#curve}. It never waits. */
    public Optional<String> curve() {
        return reader.curve();
    }

    public synchronized Setup setup() {
        return current.setup();
    }

    /** Refuses what {@link #set} would refuse before it builds anything. It is no event, since it changes nothing. */
    public synchronized void check(List<String> assignments) throws InterruptedException {
        try {
            Set<String> changed = keys.check(assignments);
            Setup next = resolveForUser(assignments);
            factory.modemOf(current, next);
            GainChange.of(path.radios(), changed, next.reader(), fallbacks);
        } catch (PluginFault fault) {
            throw refusal(assignments, fault);
        }
    }

    // The events.

    /**
     * The user changes keys, and has seen the first {@code seenSwaps} swaps.
     *
     * @param mustKeepUp the receivers and estimators that may deliver only if they run in real time
     */
    public Handover set(List<String> assignments, long seenSwaps, Predicate<Plugin<?, ?>> mustKeepUp)
            throws InterruptedException {
        return raise(() -> {
            Set<String> changed = keys.check(assignments);
            log.refuseIfChanged(changed, seenSwaps);
            enter(State.BUILDING);
            try {
                Setup next = resolveForUser(assignments);
                List<GainChange> steps = GainChange.of(path.radios(), changed, next.reader(), fallbacks);
                Set<String> rebuild = changed.containsAll(RECEIVERS) ? RECEIVERS : Set.of();
                Stages stages = factory.next(current, next, rebuild, path.air());
                List<Swap.Change> gains;
                try {
                    new ReceiverSpeed(factory.shared()).requireRealTime(stages, mustKeepUp);
                    // This comes last, since a gain cannot be tested beside the running one.
                    gains = GainChange.apply(steps);
                } catch (RuntimeException | PluginFault | InterruptedException e) {
                    stages.close();
                    throw e;
                }
                next.stages().forEach(stage -> fallbacks.readmit(stage.plugin()));
                displaced.removeIf(stage -> changed.contains(stage.key()));
                return handOver(stages, Cause.COMMAND, String.join(" ", assignments), gains);
            } catch (PluginFault fault) {
                throw refusal(assignments, fault);
            }
        });
    }

    /** A transmitter, perhaps in another process, has announced its scheme. Empty if the link stays as it is. */
    public Optional<Handover> follow(String scheme) throws InterruptedException {
        return raise(() -> {
            try {
                return scheme.equals(setup().schemeText())
                        ? Optional.empty()
                        : swapToFirst(
                                fallbacks.following(setup().reader(), scheme).toList());
            } catch (PluginFault | BadInputException e) {
                return warn("The receiver cannot follow the transmitter to %s, so its frames count as bad. %s"
                        .formatted(Words.sentence(scheme), describe(e)));
            }
        });
    }

    /** Bundles have been installed, updated or removed. Empty if the link stays as it is. */
    public Optional<Handover> pluginsChanged(String reason) throws InterruptedException {
        return raise(() -> {
            try {
                Optional<Handover> restored = restoreDisplaced(reason);
                return restored.isPresent() ? restored : takeUpNewCode(reason);
            } finally {
                fallbacks.markAllSeen();
            }
        });
    }

    /** A receiver, an estimator or a stage of the scheme has failed on a frame. */
    public Verdict decoderFailed(Setup failed, PluginFault fault, Frame frame) throws InterruptedException {
        return raise(() -> {
            Stage<?> culprit = failed.blame(DECODING, fault, lastChangedKeys);
            String reason = describe(culprit, fault) + " on frame " + Integer.toUnsignedString(frame.sequence()) + ".";
            if (!failed.schemeText().equals(setup().schemeText())) {
                return new Verdict(Fate.OBSOLETE, reason);
            }
            fallbacks.exclude(culprit.plugin(), reason);
            if (fallBack(reason, RECEIVERS, Optional.of(frame)).isPresent()) {
                return new Verdict(Fate.RETRY, reason);
            }
            boolean schemeMustChange =
                    Setup.SCHEME.contains(culprit.kind()) && factory.shared().transmits();
            if (schemeMustChange
                    && fallBack(reason, RECEIVERS, Optional.empty()).isPresent()) {
                return new Verdict(Fate.OBSOLETE, reason);
            }
            // The frame is at fault, so the next one goes to a fresh instance of the same plugin.
            fallbacks.readmit(culprit.plugin());
            log.warn(reason + " No other receiver can decode that frame, so it counts as bad.");
            search(RECEIVERS)
                    .tryBuild(List.of())
                    .ifPresent(stages -> handOver(stages, Cause.FALLBACK, reason, List.of()));
            return new Verdict(Fate.UNDECODABLE, reason);
        });
    }

    /** A transmitting stage or the simulated channel has failed. It throws if nothing can take its place. */
    public Handover transmitterFailed(List<Kind<?>> suspects, PluginFault fault)
            throws IOException, InterruptedException {
        return raise(() -> {
            Stage<?> culprit = setup().blame(suspects, fault, lastChangedKeys);
            if (culprit.kind().equals(Kind.CHANNEL) && !fault.passedThrough(culprit.plugin())) {
                throw new IOException("The simulated channel " + fault.getMessage() + ".");
            }
            String reason = describe(culprit, fault) + ".";
            fallbacks.exclude(culprit.plugin(), reason);
            return fallBack(reason, Set.of(culprit.kind().key()), Optional.empty())
                    .orElseThrow(() -> new IOException(reason + " Nothing can replace it."));
        });
    }

    private <T, E extends Exception> T raise(Event<T, E> event) throws E, InterruptedException {
        long now = System.nanoTime();
        synchronized (this) {
            raisedAt = now;
            try {
                return event.handle();
            } finally {
                state = State.RUNNING;
            }
        }
    }

    private void enter(State next) {
        if (!state.leadsTo(next)) {
            throw new IllegalStateException(state + " does not lead to " + next);
        }
        state = next;
    }

    // BUILDING

    /** Builds a set-up and hands it over, unless it is the one that runs. */
    private Optional<Handover> swapTo(LinkReader reader, Cause cause, String reason)
            throws PluginFault, InterruptedException {
        enter(State.BUILDING);
        Setup next = factory.resolve(setup(), reader, fallbacks);
        if (next.changesSince(setup()).isEmpty() && next.schemeText().equals(setup().schemeText())) {
            return Optional.empty();
        }
        Handover handover = handOver(factory.next(current, next, Set.of(), path.air()), cause, reason, List.of());
        String heading = cause == Cause.TRANSMITTER ? "Following the transmitter" : reason;
        log.note(heading + ": " + handover.swap().summary() + ".");
        return Optional.of(handover);
    }

    /** Follows the transmitter with the first set-up that is not refused. */
    private Optional<Handover> swapToFirst(List<LinkReader> candidates) throws PluginFault, InterruptedException {
        List<BadInputException> refusals = new ArrayList<>();
        for (LinkReader reader : candidates) {
            try {
                return swapTo(reader, Cause.TRANSMITTER, "announced by the transmitter");
            } catch (BadInputException refused) {
                refusals.add(refused);
            }
        }
        throw refusals.get(0);
    }

    /** Goes back to the choices that a fallback displaced, if a new build of one of them has come. */
    private Optional<Handover> restoreDisplaced(String reason) throws InterruptedException {
        List<Plugin<?, ?>> updated = fallbacks.newBuildsOf(displaced);
        if (updated.isEmpty()) {
            return Optional.empty();
        }
        List<String> assignments = LinkSettings.assignments(displaced);
        try {
            Optional<Handover> handover = swapTo(setup().reader().with(assignments), Cause.PLUGINS, reason);
            displaced.clear();
            return handover;
        } catch (PluginFault | BadInputException e) {
            if (e instanceof PluginFault) {
                updated.forEach(plugin -> fallbacks.exclude(plugin, describe(e)));
            }
            return warn("%s, but the link cannot go back to %s. %s"
                    .formatted(reason, String.join(" ", assignments), describe(e)));
        }
    }

    private Optional<Handover> takeUpNewCode(String reason) throws InterruptedException {
        try {
            return swapTo(setup().reader(), Cause.PLUGINS, reason);
        } catch (PluginFault | BadInputException e) {
            List<Plugin<?, ?>> updates = fallbacks.newBuildsOf(settings.stages());
            updates.forEach(plugin -> fallbacks.exclude(plugin, describe(e)));
            String failure = reason + (updates.isEmpty() ? ", so a stage of the link is gone." : ". " + describe(e));
            if (setup().stages().stream().allMatch(fallbacks::offers)) {
                return warn(failure + " The link continues unchanged.");
            }
            String outcome =
                    " Nothing can replace it, so the link continues with the old code for as long as that works.";
            return fallBack(failure, Set.of(), Optional.empty()).or(() -> warn(failure + outcome));
        }
    }

    /** A plugin that has failed gets another chance if the user names it, and nothing else serves that name. */
    private Setup resolveForUser(List<String> assignments) throws PluginFault, InterruptedException {
        LinkReader reader = setup().reader().with(assignments);
        try {
            return factory.resolve(setup(), reader, fallbacks);
        } catch (BadInputException perhapsExcluded) {
            return factory.resolve(setup(), reader, fallbacks.installed());
        }
    }

    // FALLING_BACK

    /** Hands over the best candidate that works. Given a frame, it must keep the scheme and not fail on that frame. */
    private Optional<Handover> fallBack(String reason, Set<String> rebuild, Optional<Frame> frame)
            throws InterruptedException {
        enter(State.FALLING_BACK);
        Optional<Stages> stages = search(rebuild).best(frame);
        if (stages.isEmpty()) {
            return Optional.empty();
        }
        LinkSettings next = stages.get().setup().settings();
        Setup.KINDS.stream()
                .filter(kind -> !next.text(kind).equals(settings.text(kind)))
                .filter(kind ->
                        displaced.stream().noneMatch(stage -> stage.key().equals(kind.key())))
                .forEach(kind -> displaced.addAll(settings.given(kind)));
        Handover handover = handOver(stages.get(), Cause.FALLBACK, reason, List.of());
        log.warn(reason + " The link falls back: " + handover.swap().summary() + ".");
        return Optional.of(handover);
    }

    private FallbackSearch search(Set<String> rebuild) {
        return new FallbackSearch(factory, current, rebuild, path.air());
    }

    // HANDING_OVER

    private Handover handOver(Stages stages, Cause cause, String reason, List<Swap.Change> gains) {
        enter(State.HANDING_OVER);
        Setup old = setup();
        List<Swap.Change> changes = Stream.concat(stages.setup().changesSince(old).stream(), gains.stream())
                .toList();
        if (!changes.isEmpty()) {
            lastChangedKeys = changes.stream().map(Swap.Change::key).toList();
        }
        stages.setup().warnings().stream()
                .filter(warning -> !old.warnings().contains(warning))
                .forEach(log::warn);
        // The settings come first: a client that has seen a swap's number must have seen its settings.
        adopt(stages);
        Handover handover = log.add(cause, reason, changes, raisedAt);
        path.offer(stages, handover);
        return handover;
    }

    private void adopt(Stages stages) {
        current = stages;
        modem = stages.modem();
        reader = stages.setup().reader();
        settings = stages.setup().settings();
        fallbacks.remember(settings);
    }

    /** For an event that changes nothing. */
    private Optional<Handover> warn(String warning) {
        log.warn(warning);
        return Optional.empty();
    }
}
