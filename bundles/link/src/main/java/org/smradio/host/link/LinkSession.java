package org.smradio.host.link;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.flow.ThreadStarter;
import org.smradio.host.link.payload.ControlMessages;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.ActiveDecoders;
import org.smradio.host.link.rx.Diagnosis;
import org.smradio.host.link.rx.RxStatistics;
import org.smradio.host.link.rx.SampleInput;
import org.smradio.host.link.rx.SynchroniserLoop;
import org.smradio.host.link.swap.EventLog;
import org.smradio.host.link.swap.Fallbacks;
import org.smradio.host.link.swap.LiveKeys;
import org.smradio.host.link.swap.Setup;
import org.smradio.host.link.swap.StageFactory;
import org.smradio.host.link.swap.StageFactory.Stages;
import org.smradio.host.link.swap.SwapMachine;
import org.smradio.host.modem.Modem;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.Catalog;
import org.smradio.host.phy.plugin.PluginFault;

/** One run of {@code link}, {@code tx} or {@code rx}. */
public final class LinkSession {
    private final LinkOptions options;
    private final Catalog installed;
    private final LinkListener listener;
    private final Function<LinkConfig, Modem> modems;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private boolean decodes = true;
    private volatile boolean stopped;
    private volatile boolean hurried;

    /** What is needed until the link runs. It must not outlive that, since it holds the first plugins. */
    private record Start(
            LinkContext shared, RadioSetup radioSetup, RadioSetup.Plan plan, Fallbacks fallbacks, Setup setup) {}

    private record Opened(LinkContext shared, Pipeline pipeline, RunningLink link, Transfers transfers) {}

    /** The catalog is asked again at each change, from any thread. */
    public LinkSession(LinkOptions options, Catalog installed, LinkListener listener) {
        this(options, installed, listener, Modem::of);
    }

    LinkSession(LinkOptions options, Catalog installed, LinkListener listener, Function<LinkConfig, Modem> modems) {
        this.options = options;
        this.installed = installed;
        this.listener = listener;
        this.modems = modems;
    }

    /** A link that only finds frames, for its observers. It needs no receiver, and gives no advice of its own. */
    public static LinkSession withoutDecoding(LinkOptions options, Catalog installed, LinkListener listener) {
        LinkSession session = new LinkSession(options, installed, listener);
        session.decodes = false;
        return session;
    }

    /** Ends the transmission first, and then the rest. For any thread, at any time; it returns at once. */
    public void stop() {
        hurried = true;
        windDown();
    }

    /** As {@link #stop}, but loopback gets the time to decode the frames that are on their way. */
    public void windDown() {
        stopped = true;
    }

    /**
     * Checks everything, opens the radios, runs the link to its end, and writes link.json.
     *
     * @return empty if it was stopped before a radio was opened
     * @throws BadInputException if the input is faulty
     * @throws IOException if the link cannot start
     */
    public Optional<LinkResult> run() throws IOException, InterruptedException {
        try (LinkFiles files = new LinkFiles(options, listener, decodes)) {
            return run(files);
        }
    }

    private Optional<LinkResult> run(LinkFiles files) throws IOException, InterruptedException {
        Optional<Opened> opened = open(files);
        if (opened.isEmpty()) {
            return Optional.empty();
        }
        try (Transfers transfers = opened.get().transfers()) {
            RunningLink link = opened.get().link();
            LinkContext shared = opened.get().shared();
            shared.log().start();
            files.saveProgress(link::status);
            shared.threads().run(() -> listener.started(link));
            Runnable progress = () -> {
                listener.progress(link.status());
                files.saveProgress(() -> link.status(EventLog.MOST_SWAPS));
            };
            new LinkThreads(shared, opened.get().pipeline(), progress, () -> hurried).run();
            shared.log().end();
            return Optional.of(conclude(link, opened.get().pipeline(), transfers, shared.log()));
        } finally {
            stop();
        }
    }

    private Optional<Opened> open(LinkFiles files) throws IOException, InterruptedException {
        Start start = check();
        LinkContext shared = start.shared();
        RadioSetup radioSetup = start.radioSetup();
        LinkOptions.Role role = options.role();
        StageFactory factory = new StageFactory(
                shared.modem(),
                shared.txStreams(),
                new ControlMessages(shared.run()),
                radioSetup.needs(),
                options.hangSeconds(),
                role.transmits(),
                options.transfer().send().isPresent(),
                radioSetup.live(),
                shared.stopped());
        files.open();
        files.protect(start.setup().config());
        protectUnusedChannel(start, files);
        Transfers transfers = new Transfers(options, start.plan(), files, listener::note);
        Pipeline pipeline = new Pipeline(shared);
        Optional<Stages> first = Optional.empty();
        Optional<ActiveDecoders> decoders = Optional.empty();
        boolean done = false;
        try {
            Stages stages = factory.first(start.setup());
            first = Optional.of(stages);
            decoders =
                    stages.decoder().map(primary -> new ActiveDecoders(shared, stages, ActiveDecoders.Occasion.START));
            decoders.ifPresent(active -> active.awaitShadows(options.hangSeconds() + 1));
            factory.warmUpFirst(stages);
            if (stopped) {
                return Optional.empty();
            }

            LiveKeys keys = new LiveKeys(
                    role.transmits(),
                    role.receives(),
                    radioSetup.needs().simulatedAir(),
                    radioSetup.type() == Radios.Type.DEVICE);
            SwapMachine swaps = new SwapMachine(stages, factory, start.fallbacks(), keys, pipeline, shared.log());
            pipeline.open(radioSetup, start.plan(), stages, decoders, swaps, transfers);

            RunningLink link = new RunningLink(
                    shared, pipeline, swaps, start.fallbacks(), keys, transfers.incoming(), this::windDown);
            files.begin();
            done = true;
            return Optional.of(new Opened(shared, pipeline, link, transfers));
        } catch (PluginFault fault) {
            throw new IOException(
                    "The link cannot start: a plugin " + fault.unlessRefusal().getMessage() + ".", fault);
        } finally {
            if (!done) {
                pipeline.closeRadios();
                first.ifPresent(Stages::close);
                decoders.ifPresent(ActiveDecoders::retire);
                transfers.close();
            }
        }
    }

    /** The file's channel must keep its meaning even after a command that simulates none, such as rx. */
    private static void protectUnusedChannel(Start start, LinkFiles files) throws IOException {
        LinkReader reader = start.setup().reader();
        if (start.setup().config().air().isEmpty() && reader.gives("channel.file")) {
            try {
                files.protect(reader.configure(start.fallbacks(), new LinkReader.Needs(false, true), warning -> {}));
            } catch (BadInputException noUsableChannel) {
                // A command that needs no channel must not fail on one.
                return;
            }
        }
    }

    private Start check() {
        RadioSetup radioSetup = new RadioSetup(options, installed, decodes);
        LinkReader reader = LinkReader.open(options.file(), options.overrides());
        Fallbacks catalog = new Fallbacks(installed);
        Setup setup = Setup.resolve(reader, catalog, radioSetup.needs());
        LinkConfig config = setup.config();
        EventLog log = new EventLog(listener::warn, listener::note);
        setup.warnings().forEach(log::warn);
        LinkContext shared = new LinkContext(
                options,
                modems.apply(config),
                config.antennas(),
                config.sampleRate(),
                ThreadLocalRandom.current().nextInt(),
                log,
                new RxStatistics(),
                new Observers(log::warn),
                new ThreadStarter(this::fail),
                () -> stopped);
        listener.planned(config, shared.modem());
        return new Start(shared, radioSetup, radioSetup.plan(reader, catalog, config, shared), catalog, setup);
    }

    private void fail(Throwable cause) {
        if (!(stopped && cause instanceof InterruptedException)) {
            failure.compareAndSet(null, cause);
        }
        stop();
    }

    private LinkResult conclude(RunningLink link, Pipeline pipeline, Transfers transfers, EventLog log) {
        Throwable cause = failure.get();
        pipeline.synchroniser()
                .filter(synchroniser -> decodes && cause == null)
                .flatMap(synchroniser -> Diagnosis.of(synchroniser, link.status(), options.role()))
                .ifPresent(log::warn);
        List<String> problems = Stream.of(
                        Optional.ofNullable(cause).map(LinkResult::problem),
                        pipeline.recording().failure(),
                        pipeline.input().flatMap(SampleInput::problem),
                        pipeline.synchroniser().filter(synchroniser -> decodes).flatMap(SynchroniserLoop::problem),
                        transfers.problem())
                .flatMap(Optional::stream)
                .toList();
        LinkResult saved = transfers.files().saveResult(link.status(EventLog.MOST_SWAPS), problems);
        if (cause instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        return saved;
    }
}
