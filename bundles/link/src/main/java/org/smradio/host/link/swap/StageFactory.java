package org.smradio.host.link.swap;

import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.LinkContext;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.payload.FilePart;
import org.smradio.host.link.udp.DatagramQueue;
import org.smradio.host.loopback.SimulatedLink;
import org.smradio.host.loopback.TxStreams;
import org.smradio.host.modem.Frame;
import org.smradio.host.modem.FrameSynchroniser;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.Kind;
import org.smradio.host.phy.plugin.PluginFault;
import org.smradio.host.phy.plugin.Worker;

/** Builds and tests the stages of a set-up beside the running ones, with every plugin under a time limit. */
public record StageFactory(LinkContext shared) {
    /** The first frames run in the interpreter, and there is nothing to fall back to yet. */
    private static final double FIRST_LIMIT_SECONDS = 60;

    private static final WarmUp BEFORE_THE_RADIO = new WarmUp(1, 0.5, 2, 12);
    private static final WarmUp BEFORE_A_SWAP = new WarmUp(0, 0.7, 0.3, 3);

    /**
     * A set-up, with those of its stages that are new and have passed their tests.
     *
     * @param rebuilt the keys of stages that were to be built even if they had not changed
     * @param decodesTestFrame whether its primary receiver, new or not, decodes the test frame
     * @param decoder of the primary receiver
     */
    public record Stages(
            Setup setup,
            Set<String> rebuilt,
            TestFrame testFrame,
            boolean decodesTestFrame,
            Optional<GuardedWriter> writer,
            Optional<SimulatedLink.Prepared> air,
            Optional<GuardedDecoder> decoder) {
        public Modem modem() {
            return testFrame.modem();
        }

        /** For stages that will not take over. */
        public void close() {
            writer.ifPresent(GuardedWriter::close);
            decoder.ifPresent(GuardedDecoder::close);
        }
    }

    /**
     * How long to repeat a frame's work for the JIT compiler. Vector code starts a thousand times slower than it ends.
     *
     * @param goal the share of the frame's air time below which it is fast enough
     * @param timeoutSeconds without getting faster, after which it is as fast as it gets
     */
    private record WarmUp(double leastSeconds, double goal, double timeoutSeconds, double mostSeconds) {}

    private interface Work {
        void run() throws PluginFault, InterruptedException;
    }

    /** The link's first stages. They have a longer time limit until {@link #warmUpFirst}. */
    public Stages first(Setup setup) throws PluginFault, InterruptedException {
        checkSpeed(setup);
        return build(Optional.empty(), setup, shared.modem(), Set.of(), Optional.empty());
    }

    /** Call it just before the radio opens, once all other code of the link has run. */
    public void warmUpFirst(Stages first) throws PluginFault, InterruptedException {
        TestFrame test = first.testFrame();
        if (shared.live()) {
            FrameSynchroniser synchroniser = shared.modem().newSynchroniser();
            Frame scratch = shared.modem().newFrame();
            warmUp(BEFORE_THE_RADIO, test, () -> {
                if (first.writer().isPresent()) {
                    test.write(first.writer().get());
                }
                if (first.decoder().isPresent()) {
                    test.find(synchroniser, scratch);
                    first.decoder().get().test(false);
                }
            });
        }
        first.writer().ifPresent(writer -> writer.limitTo(hangSeconds()));
        first.decoder().ifPresent(decoder -> decoder.limitTo(hangSeconds()));
    }

    /** The set-up that is to follow the running one. Checking it runs the plugins' code too. */
    Setup resolve(Setup running, LinkReader reader, Catalog catalog) throws PluginFault, InterruptedException {
        LinkReader onRadio = new FrameFormats(shared).onRadio(reader);
        Setup next = guarded(() -> Setup.resolve(onRadio, catalog, shared.needs()));
        checkSpeed(next);
        // Once it has changed, no receiver can be taken to know the format.
        boolean announces = shared.transmits()
                ? running.config().announcesFormat() || next.formatDiffers(running)
                : reader.followsFormat();
        return announces ? next.announcingFormat() : next;
    }

    /** Refuses a frame format that the radio cannot carry. */
    Modem modemOf(Stages old, Setup setup) throws PluginFault, InterruptedException {
        return setup.formatDiffers(old.setup())
                ? guarded(() -> new FrameFormats(shared).modemOf(setup, old.modem()))
                : old.modem();
    }

    /** The refusal is thrown on this thread, since one from the worker's would lose its cause. */
    private void checkSpeed(Setup setup) throws PluginFault, InterruptedException {
        Optional<BadInputException> refusal = guarded(() -> new ReceiverSpeed(shared).check(setup.config()));
        if (refusal.isPresent()) {
            throw refusal.get();
        }
    }

    /** What differs from the old set-up, and the stages whose keys are in {@code rebuild}. */
    Stages next(Stages old, Setup setup, Set<String> rebuild, Optional<SimulatedLink> air)
            throws PluginFault, InterruptedException {
        Modem modem = modemOf(old, setup);
        boolean newChannel = setup.differs(old.setup(), Kind.CHANNEL) || !modem.sameFormat(old.modem());
        Optional<SimulatedLink.Prepared> prepared = Optional.empty();
        if (air.isPresent() && (newChannel || rebuild.contains(Kind.CHANNEL.key()) || setup.airDiffers(old.setup()))) {
            TxStreams streams = LinkContext.txStreams(modem);
            prepared = Optional.of(guarded(() -> {
                if (newChannel) {
                    air.get().tryOut(setup.config(), streams);
                }
                return air.get().prepare(setup.config(), streams);
            }));
        }
        return build(Optional.of(old), setup, modem, rebuild, prepared);
    }

    private Stages build(
            Optional<Stages> old, Setup setup, Modem modem, Set<String> rebuild, Optional<SimulatedLink.Prepared> air)
            throws PluginFault, InterruptedException {
        Predicate<Kind<?>> isNew = kind -> old.isEmpty()
                || rebuild.contains(kind.key())
                || setup.differs(old.get().setup(), kind);
        boolean newScheme = Setup.SCHEME.stream().anyMatch(isNew)
                || !modem.sameFormat(old.get().modem())
                || !setup.schemeText().equals(old.get().setup().schemeText());
        boolean newDecoder = newScheme || isNew.test(Kind.ESTIMATOR) || isNew.test(Kind.RECEIVER);
        double limit = old.isEmpty() ? Math.max(FIRST_LIMIT_SECONDS, hangSeconds()) : hangSeconds();
        boolean warms = shared.live() && old.isPresent();
        boolean decodes = old.isPresent() && old.get().decodesTestFrame();
        // A guarded stage that fails closes itself, so only the writer can be left over.
        Optional<GuardedWriter> writer = newScheme ? Optional.of(newWriter(setup, modem, limit)) : Optional.empty();
        Optional<GuardedWriter> kept = Optional.empty();
        try {
            TestFrame test = newScheme
                    ? new TestFrame(modem, setup.settings(), writer.get())
                    : old.get().testFrame();
            if (newScheme && shared.transmits() && warms) {
                warmUp(BEFORE_A_SWAP, test, () -> test.write(writer.get()));
            }
            if (warms && shared.needs().decodes() && !modem.sameFormat(old.get().modem())) {
                FrameSynchroniser synchroniser = modem.newSynchroniser();
                Frame scratch = modem.newFrame();
                warmUp(BEFORE_A_SWAP, test, () -> test.find(synchroniser, scratch));
            }
            Optional<GuardedDecoder> decoder = Optional.empty();
            if (newDecoder && shared.needs().decodes()) {
                GuardedDecoder built = new GuardedDecoder(modem, setup.config(), 0, test, limit);
                decodes = old.isEmpty()
                        ? built.test(decodes)
                        : new ReceiverSpeed(shared).test(setup.config(), built, test, decodes);
                if (warms && built.nanos() * 1e-9 > BEFORE_A_SWAP.goal() * test.airSeconds()) {
                    warmUp(BEFORE_A_SWAP, test, () -> built.test(false));
                }
                decoder = Optional.of(built);
            }
            kept = shared.transmits() ? writer : kept;
            return new Stages(setup, rebuild, test, decodes, kept, air, decoder);
        } finally {
            if (kept.isEmpty()) {
                writer.ifPresent(GuardedWriter::close);
            }
        }
    }

    private GuardedWriter newWriter(Setup setup, Modem modem, double limit) throws PluginFault, InterruptedException {
        GuardedWriter writer = new GuardedWriter(shared, modem, setup.config(), limit);
        LinkOptions.Transfer transfer = shared.options().transfer();
        int overhead = transfer.listen().isPresent() ? DatagramQueue.OVERHEAD : FilePart.HEAD;
        if (transfer.sends() && writer.capacity() <= overhead) {
            writer.close();
            throw new BadInputException(
                    "A frame holds %d bytes, and --send needs more than %d.".formatted(writer.capacity(), overhead),
                    "Make the frame longer.");
        }
        return writer;
    }

    private double hangSeconds() {
        return shared.options().hangSeconds();
    }

    /** Runs a job under the time limit. A refusal passes through as it is. */
    private <T> T guarded(Supplier<T> job) throws PluginFault, InterruptedException {
        try (Worker worker = new Worker("stage-factory", hangSeconds())) {
            return worker.call(job);
        } catch (PluginFault fault) {
            throw fault.unlessRefusal();
        }
    }

    private void warmUp(WarmUp rule, TestFrame test, Work work) throws PluginFault, InterruptedException {
        long start = System.nanoTime();
        double elapsed = 0;
        double improvedAt = 0;
        double best = Double.POSITIVE_INFINITY;
        boolean done = false;
        while (!done && !shared.threads().stopped()) {
            work.run();
            double took = (System.nanoTime() - start) * 1e-9 - elapsed;
            elapsed += took;
            if (took < 0.9 * best) {
                best = took;
                improvedAt = elapsed;
            }
            boolean fast = took < rule.goal() * test.airSeconds() || elapsed - improvedAt > rule.timeoutSeconds();
            done = (fast && elapsed >= rule.leastSeconds()) || elapsed > rule.mostSeconds();
        }
    }
}
