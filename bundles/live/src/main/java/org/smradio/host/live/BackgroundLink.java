package org.smradio.host.live;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import org.smradio.api.BadInputException;
import org.smradio.api.Plugin;
import org.smradio.host.control.Bundles;
import org.smradio.host.experiment.LinkReader;
import org.smradio.host.json.JsonMapping;
import org.smradio.host.lab.channels.ChannelSaver;
import org.smradio.host.link.LinkControl;
import org.smradio.host.link.LinkJson;
import org.smradio.host.link.LinkOptions;
import org.smradio.host.link.LinkResult;
import org.smradio.host.link.LinkSession;
import org.smradio.host.link.LinkStatus;
import org.smradio.host.link.flow.Supervisor;
import org.smradio.host.link.swap.Swap;
import org.smradio.host.phy.plugin.ClassPathCatalog;
import org.smradio.host.simulation.Outcome;

/**
 * A live link on threads of its own, as the Python package drives it. No method blocks, since Python sees Ctrl-C only
 * between calls. Messages wait in a queue, so that no thread of the link needs Python's global lock to warn.
 */
public final class BackgroundLink {
    private static final int MOST_MESSAGES = 1000;

    /** Python's stages are often slower than a radio, and more threads hardly help them. */
    private static final String PYTHON_STAGES = "org.smradio.host.python";

    private final LinkOptions options;
    private final Predicate<Plugin<?, ?>> mustKeepUp;
    private final ReplaceablePlugins plugins;
    private final LinkSession session;
    private final LivePort port;
    private final BlockingQueue<Message> messages = new LinkedBlockingQueue<>(MOST_MESSAGES);
    private final CompletableFuture<LinkControl> started = new CompletableFuture<>();
    private final FutureTask<Optional<LinkResult>> ended;
    private volatile Optional<LinkResult> result = Optional.empty();

    /** Whole sentences for the user. */
    public record Message(boolean warning, String text) {}

    /**
     * Binds the control port, and touches no radio yet.
     *
     * @param allowDrops whether the link may run a Python stage that is slower than the radio
     */
    public BackgroundLink(
            LinkOptions options,
            LinkReader reader,
            ClassPathCatalog catalog,
            OptionalInt wantedPort,
            boolean allowDrops)
            throws IOException {
        this.options = options;
        mustKeepUp = plugin -> !allowDrops && plugin.getClass().getPackageName().equals(PYTHON_STAGES);
        plugins = new ReplaceablePlugins(catalog);
        Listener listener = new Listener();
        session = new LinkSession(options, plugins, listener).reading(reader).requiringRealTime(mustKeepUp);
        port = new LivePort(wantedPort, options, session, listener);
        ended = new FutureTask<>(() -> {
            result = port.run(plugins, new NoBundles());
            result.ifPresent(end -> listener.progress(end.status()));
            return result;
        });
    }

    /** What keeps the link from starting is reported by {@link #ended}. */
    public void start() {
        Supervisor.daemon("link", ended);
    }

    /** Done once samples flow, which is never if the link cannot start. */
    public Future<LinkControl> started() {
        return started;
    }

    /** Done once the radios are closed and the files written, with the outcome of {@link LinkSession#run}. */
    public Future<Optional<LinkResult>> ended() {
        return ended;
    }

    /** Takes the oldest message, or returns null. */
    public Message nextMessage() {
        return messages.poll();
    }

    /** The address of the page, with its token. Empty for a transmitter. */
    public Optional<String> dashboard() {
        return port.dashboard();
    }

    /** The text of link.json, once the link has started. */
    public String status() {
        return text(LinkJson.of(current(), result.map(LinkResult::problems).orElse(List.of())));
    }

    /** What the command would print if the link ended now. */
    public List<String> summary() {
        return LinkSummary.lines(current(), options.role());
    }

    /**
     * As {@link LinkControl#set}, with the swap in JSON as its result.
     *
     * @param added the plugins that the assignments may name; each replaces an earlier one of its name
     */
    public Future<String> set(List<String> assignments, List<Plugin<?, ?>> added) {
        FutureTask<String> task = new FutureTask<>(() -> text(JsonMapping.document(change(assignments, added))));
        Supervisor.daemon("change", task);
        return task;
    }

    /** As {@link LinkSession#stop} if in a hurry, and otherwise as {@link LinkSession#windDown}. */
    public void stop(boolean hurry) {
        if (hurry) {
            session.stop();
        } else {
            session.windDown();
        }
    }

    private synchronized Swap change(List<String> assignments, List<Plugin<?, ?>> added) throws InterruptedException {
        LinkControl control = started.join();
        long swapsBefore = control.status().swapCount();
        Runnable undo = plugins.add(added, plugin -> control.failure(plugin).isPresent());
        try {
            return control.set(assignments, LinkControl.ANY_SWAP, mustKeepUp);
        } catch (BadInputException refused) {
            // A change that took effect and then fell back may have left its shadows in the link.
            if (control.status().swaps().stream()
                    .noneMatch(swap -> swap.number() > swapsBefore && swap.cause() == Swap.Cause.COMMAND)) {
                undo.run();
            }
            throw refused;
        }
    }

    private LinkStatus current() {
        return result.map(LinkResult::status).orElseGet(() -> started.join().status());
    }

    private static String text(byte[] json) {
        return new String(json, StandardCharsets.UTF_8);
    }

    private final class Listener extends ChannelSaver {
        private long warnedAtSwap = -1;
        private long missed;

        @Override
        public void warn(String warning) {
            tell(new Message(true, warning));
        }

        @Override
        public void note(String note) {
            tell(new Message(false, note));
        }

        @Override
        public void started(LinkControl control) {
            super.started(control);
            port.started(control);
            started.complete(control);
        }

        /** There is no status line that would show a receiver falling behind, so each set-up may warn of it once. */
        @Override
        public void progress(LinkStatus status) {
            long before = missed;
            missed = status.frames().dropped() + status.overflows();
            if (missed > before && status.swapCount() > warnedAtSwap) {
                warnedAtSwap = status.swapCount();
                LinkSummary.overload(status).ifPresent(this::warn);
            }
        }

        private void tell(Message message) {
            while (!messages.offer(message)) {
                messages.poll();
            }
        }
    }

    /** Without Felix, no jar can come or go. */
    private static final class NoBundles implements Bundles {
        @Override
        public List<Entry> list() {
            return List.of();
        }

        @Override
        public Outcome install(String fileName, InputStream jar) {
            throw refusal();
        }

        @Override
        public Outcome uninstall(String name) {
            throw refusal();
        }

        private static BadInputException refusal() {
            return new BadInputException(
                    "A link that runs in Python cannot install or remove a jar.",
                    "Start it with smradio link instead.");
        }
    }
}
