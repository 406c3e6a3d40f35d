package org.smradio.host.link;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.smradio.api.BadInputException;
import org.smradio.api.stage.ReceiverPlugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.payload.FilePart;
import org.smradio.host.link.payload.Notices;
import org.smradio.host.loopback.SimulatedLink;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameFinder;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Stage;
import org.smradio.host.phy.plugin.Worker;

/** Builds and tries the stages of a set-up beside the running ones, with every plugin under a time limit. */
final class Workshop {
    /** The first frames run in the interpreter, and there is nothing to fall back to yet. */
    private static final double FIRST_LIMIT_SECONDS = 60;

    private static final long SHADOW_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Shared shared;
    private final LinkReader.Needs needs;
    private final boolean live;
    private final Set<ReceiverTally> failedShadows =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    /**
     * What is new in a set-up, ready to take over.
     *
     * @param understandsTrial whether its first receiver decodes the trial frame
     */
    record Built(
            Setup setup,
            TrialFrame trial,
            boolean understandsTrial,
            Optional<GuardedWriter> writer,
            Optional<SimulatedLink.Prepared> air,
            Optional<Lineup> lineup) {
        void discard() {
            writer.ifPresent(GuardedWriter::close);
            lineup.ifPresent(Lineup::retire);
        }
    }

    /** What to build even if it has not changed. */
    enum Anew {
        NOTHING,
        RECEIVERS,
        AIR,
        WRITER
    }

    Workshop(Shared shared, LinkReader.Needs needs, boolean live) {
        this.shared = shared;
        this.needs = needs;
        this.live = live;
    }

    /** Judging a link runs plugins' code too. */
    Setup resolve(LinkReader reader, Catalog catalog) throws PluginFault, InterruptedException {
        return guarded(() -> Setup.resolve(reader, catalog, needs));
    }

    /** Runs a job under the time limit. A refusal passes through as it is. */
    <T> T guarded(Supplier<T> job) throws PluginFault, InterruptedException {
        try (Worker worker = new Worker("workshop", shared.options().hangSeconds())) {
            return worker.call(job);
        } catch (PluginFault fault) {
            throw fault.unlessRefusal();
        }
    }

    /** The link's first stages, warmed up if a radio is to follow. */
    Built first(Setup setup) throws PluginFault, InterruptedException {
        double limit = Math.max(FIRST_LIMIT_SECONDS, shared.options().hangSeconds());
        GuardedWriter writer = newWriter(setup, limit);
        Optional<Lineup> lineup = Optional.empty();
        boolean done = false;
        try {
            TrialFrame trial = new TrialFrame(shared.modem(), shared.antennas(), writer);
            if (needs.decodes()) {
                lineup = Optional.of(newLineup(setup, trial, limit, false, true));
                awaitShadows(
                        lineup.get(),
                        TimeUnit.SECONDS.toNanos((long) shared.options().hangSeconds() + 1));
            }
            if (live) {
                warmUp(writer, trial, lineup);
            }
            writer.limitTo(shared.options().hangSeconds());
            lineup.ifPresent(first -> first.primary().limitTo(shared.options().hangSeconds()));
            done = true;
            boolean understands = lineup.map(Lineup::understandsTrial).orElse(false);
            return new Built(setup, trial, understands, keptIfSending(writer), Optional.empty(), lineup);
        } finally {
            if (!done) {
                writer.close();
                lineup.ifPresent(Lineup::retire);
            }
        }
    }

    /** What differs from the old set-up. The air is the link's own, if it has one. */
    Built next(Built old, Setup setup, Anew anew, Optional<SimulatedLink> air)
            throws PluginFault, InterruptedException {
        boolean newScheme = anew == Anew.WRITER || setup.schemeDiffers(old.setup());
        boolean newReceivers = newScheme
                || anew == Anew.RECEIVERS
                || setup.differs(old.setup(), Kind.ESTIMATOR)
                || setup.differs(old.setup(), Kind.RECEIVER);
        double limit = shared.options().hangSeconds();
        Optional<GuardedWriter> writer = newScheme ? Optional.of(newWriter(setup, limit)) : Optional.empty();
        boolean done = false;
        try {
            TrialFrame trial =
                    newScheme ? new TrialFrame(shared.modem(), shared.antennas(), writer.get()) : old.trial();
            if (newScheme && live && shared.options().role().transmits()) {
                WarmUp.BEFORE_A_SWAP.run(() -> trial.write(writer.get()), airSeconds(trial), shared.stopped());
            }
            Optional<SimulatedLink.Prepared> prepared =
                    air.isPresent() && (anew == Anew.AIR || setup.airDiffers(old.setup()))
                            ? Optional.of(newAir(air.get(), setup, setup.differs(old.setup(), Kind.CHANNEL)))
                            : Optional.empty();
            Optional<Lineup> lineup = needs.decodes() && newReceivers
                    ? Optional.of(newLineup(setup, trial, limit, old.understandsTrial(), false))
                    : Optional.empty();
            done = true;
            boolean understands = lineup.map(Lineup::understandsTrial).orElse(old.understandsTrial());
            return new Built(setup, trial, understands, writer.flatMap(this::keptIfSending), prepared, lineup);
        } finally {
            if (!done) {
                writer.ifPresent(GuardedWriter::close);
            }
        }
    }

    /** Gives the shadows that have failed another chance. */
    void forgiveShadows() {
        failedShadows.clear();
    }

    /** Waits a little, so that they too get the first frame. Not for the signal path. */
    static void awaitShadows(Lineup lineup) throws InterruptedException {
        awaitShadows(lineup, SHADOW_PATIENCE_NANOS);
    }

    private static void awaitShadows(Lineup lineup, long nanos) throws InterruptedException {
        long deadline = System.nanoTime() + nanos;
        for (Shadow shadow : lineup.shadows()) {
            shadow.awaitBuilt(deadline);
        }
    }

    private Optional<GuardedWriter> keptIfSending(GuardedWriter writer) {
        if (shared.options().role().transmits()) {
            return Optional.of(writer);
        }
        writer.close();
        return Optional.empty();
    }

    private GuardedWriter newWriter(Setup setup, double limit) throws PluginFault, InterruptedException {
        GuardedWriter writer = new GuardedWriter(shared.modem(), setup.plan(), new Notices(shared.run()), limit);
        if (shared.options().transfer().send().isPresent() && writer.capacity() <= FilePart.HEAD) {
            writer.close();
            throw new BadInputException(
                    "A frame holds %d bytes, and a part of a file needs more than %d."
                            .formatted(writer.capacity(), FilePart.HEAD),
                    "Make the frame longer.");
        }
        return writer;
    }

    private SimulatedLink.Prepared newAir(SimulatedLink air, Setup setup, boolean newChannel)
            throws PluginFault, InterruptedException {
        return guarded(() -> {
            if (newChannel) {
                TrialFrame.tryAir(setup.plan(), shared.feed());
            }
            return air.prepare(setup.plan());
        });
    }

    private Lineup newLineup(Setup setup, TrialFrame trial, double limit, boolean mustUnderstand, boolean first)
            throws PluginFault, InterruptedException {
        LinkConfig plan = setup.plan();
        GuardedDecoder primary =
                new GuardedDecoder(shared.modem(), plan, plan.receivers().get(0), limit);
        double errorRate;
        try {
            errorRate = primary.errorRate(trial);
            if (mustUnderstand) {
                Lineup.refuseNonsense(errorRate);
            }
            if (live && !first && primary.nanos() * 1e-9 > WarmUp.BEFORE_A_SWAP.goal() * airSeconds(trial)) {
                WarmUp.BEFORE_A_SWAP.run(() -> primary.errorRate(trial), airSeconds(trial), shared.stopped());
            }
        } catch (PluginFault | InterruptedException e) {
            primary.close();
            throw e;
        }
        List<ReceiverTally> tallies = shared.scores().talliesOf(plan);
        List<Shadow> shadows = IntStream.range(1, tallies.size())
                .mapToObj(i -> newShadow(
                        plan, plan.receivers().get(i), tallies.get(i), first ? Optional.of(trial) : Optional.empty()))
                .toList();
        int schemeId = shared.modem().schemeId(plan);
        return new Lineup(plan, schemeId, primary, trial, errorRate < TrialFrame.CLEAN, shadows, tallies);
    }

    private Shadow newShadow(
            LinkConfig plan, Stage<ReceiverPlugin> receiver, ReceiverTally tally, Optional<TrialFrame> trial) {
        Shadow.Builder builder = () -> {
            if (failedShadows.contains(tally)) {
                throw new PluginFault(tally.failure().orElse("has failed before"));
            }
            GuardedDecoder decoder = new GuardedDecoder(
                    shared.modem(), plan, receiver, shared.options().hangSeconds());
            if (trial.isPresent()) {
                decoder.errorRate(trial.get());
            }
            return decoder;
        };
        Consumer<PluginFault> faults = fault -> {
            if (failedShadows.add(tally)) {
                shared.journal()
                        .warn("The shadow %s %s. It skips all frames from now on."
                                .formatted(tally.identity().receiver().stage().text(), fault.getMessage()));
            }
        };
        return new Shadow(tally, builder, faults, shared.crew());
    }

    private void warmUp(GuardedWriter writer, TrialFrame trial, Optional<Lineup> lineup)
            throws PluginFault, InterruptedException {
        FrameFinder finder = shared.modem().newFinder();
        Frame scratch = shared.modem().newFrame();
        WarmUp.Step step = () -> {
            if (shared.options().role().transmits()) {
                trial.write(writer);
            }
            if (lineup.isPresent()) {
                trial.find(finder, scratch);
                lineup.get().primary().errorRate(trial);
            }
        };
        WarmUp.BEFORE_THE_RADIO.run(step, airSeconds(trial), shared.stopped());
    }

    private double airSeconds(TrialFrame trial) {
        return trial.samples() / shared.sampleRate();
    }
}
