package org.smradio.host.link;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.link.diagnosis.FailureWatch;
import org.smradio.host.link.flow.Supervisor;
import org.smradio.host.link.log.FrameLog;
import org.smradio.host.link.radio.Radios;
import org.smradio.host.link.rx.ActiveDecoders;
import org.smradio.host.link.rx.Diagnosis;
import org.smradio.host.link.rx.RxStatistics;
import org.smradio.host.link.rx.SampleInput;
import org.smradio.host.link.rx.SynchroniserLoop;
import org.smradio.host.link.swap.EventLog;
import org.smradio.host.link.swap.Fallbacks;
import org.smradio.host.link.swap.Setup;
import org.smradio.host.link.swap.StageFactory;
import org.smradio.host.link.swap.StageFactory.Stages;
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
    private final Supervisor threads = new Supervisor();
    private boolean decodes = true;
    private Optional<LinkReader> given = Optional.empty();
    private Predicate<Plugin<?, ?>> mustKeepUp = any -> false;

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

    /** Makes it run this link, in place of the first one of the file. */
    public LinkSession reading(LinkReader reader) {
        given = Optional.of(reader);
        return this;
    }

    /** Makes it refuse to start on a radio with one of these receivers or estimators, unless it decodes in real time. */
    public LinkSession requiringRealTime(Predicate<Plugin<?, ?>> plugins) {
        mustKeepUp = plugins;
        return this;
    }

    /** Ends the transmission first, and then the rest. For any thread, at any time; it returns at once. */
    public void stop() {
        threads.stop(true);
    }

    /** As {@link #stop}, but loopback gets the time to decode the frames that are on their way. */
    public void windDown() {
        threads.stop(false);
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
            Optional<Pipeline> opened = open(files);
            return opened.isPresent() ? Optional.of(run(opened.get(), files)) : Optional.empty();
        } finally {
            stop();
        }
    }

    /** It is a method of its own so that no local variable keeps the first plugins alive while the link runs. */
    private Optional<Pipeline> open(LinkFiles files) throws IOException, InterruptedException {
        Radios.Type type = LinkRadios.check(options, installed);
        LinkReader.Needs needs = new LinkReader.Needs(
                decodes && options.role().receives(),
                type == Radios.Type.LOOPBACK || options.ends().throughChannel());
        Fallbacks catalog = new Fallbacks(installed);
        LinkReader reader = given.orElseGet(() -> LinkReader.open(options.file(), options.overrides()));
        Setup setup = Setup.resolve(reader, catalog, needs);
        LinkConfig config = setup.config();
        EventLog log = new EventLog(listener);
        setup.warnings().forEach(log::warn);
        LinkContext shared = new LinkContext(
                options,
                type,
                needs,
                catalog,
                modems.apply(config),
                modems,
                config.antennas(),
                config.sampleRate(),
                ThreadLocalRandom.current().nextInt(),
                log,
                new RxStatistics(),
                new Observers(log::warn),
                threads);
        listener.planned(config, shared.modem());
        LinkRadios radios = new LinkRadios(shared, setup);
        files.open(setup, catalog, radios.chosen);
        files.openSockets(shared);

        StageFactory factory = new StageFactory(shared);
        Deque<Runnable> undo = new ArrayDeque<>(List.of(radios::close));
        try {
            Stages stages = factory.first(setup);
            undo.add(stages::close);
            Optional<ActiveDecoders> decoders =
                    stages.decoder().map(primary -> new ActiveDecoders(shared, stages, ActiveDecoders.Occasion.START));
            undo.add(() -> decoders.ifPresent(ActiveDecoders::retire));
            decoders.ifPresent(active -> active.awaitShadows(options.hangSeconds() + 1));
            factory.warmUpFirst(stages);
            if (threads.stopped()) {
                return Optional.empty();
            }
            Pipeline pipeline = new Pipeline(shared, radios, files, stages, decoders, mustKeepUp);
            files.begin();
            undo.clear();
            return Optional.of(pipeline);
        } catch (PluginFault fault) {
            throw new IOException(
                    "The link cannot start: a plugin " + fault.unlessRefusal().getMessage() + ".", fault);
        } finally {
            undo.forEach(Runnable::run);
        }
    }

    private LinkResult run(Pipeline pipeline, LinkFiles files) throws InterruptedException {
        LinkControl link = new LinkControl(pipeline);
        EventLog log = pipeline.shared.log();
        log.start();
        pipeline.frameLog.ifPresent(FrameLog::start);
        files.saveProgress(link);
        Optional<SynchroniserLoop> synchroniser = pipeline.synchroniser.filter(any -> decodes);
        Optional<FailureWatch> watch = synchroniser.map(any -> new FailureWatch(
                pipeline.shared.modem(), pipeline.shared.antennas().rx()));
        watch.ifPresent(link::addObserver);
        threads.run(() -> listener.started(link));
        pipeline.run(() -> {
            listener.progress(link.status());
            files.saveProgress(link);
        });
        log.end();
        Optional<String> logProblem = pipeline.frameLog.isPresent()
                ? pipeline.frameLog
                        .get()
                        .finish(
                                pipeline.synchroniser.orElseThrow().count().accountedUpTo(),
                                link.status().frames().lost())
                : Optional.empty();

        Optional<Throwable> cause = threads.failure();
        if (cause.isEmpty()) {
            synchroniser
                    .flatMap(loop ->
                            Diagnosis.of(loop, watch.orElseThrow(), link.modem(), link.status(), options.role()))
                    .ifPresent(log::warn);
        }
        List<String> problems = Stream.of(
                        cause.map(LinkResult::problem),
                        pipeline.recorder.failure(),
                        pipeline.input.flatMap(SampleInput::problem),
                        synchroniser.flatMap(SynchroniserLoop::problem),
                        files.transferProblem(),
                        logProblem)
                .flatMap(Optional::stream)
                .toList();
        LinkResult saved = files.saveResult(link.status(EventLog.MOST_SWAPS), problems);
        if (cause.orElse(null) instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        return saved;
    }
}
