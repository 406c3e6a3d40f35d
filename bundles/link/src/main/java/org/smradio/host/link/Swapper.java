package org.smradio.host.link;

import java.util.List;
import java.util.Optional;
import org.smradio.api.BadInputException;
import org.smradio.host.phy.config.LinkConfig;
import org.smradio.host.phy.plugin.PluginFault;

/** Holds a link's present set-up, and hands new stages to its threads. Its callers take turns. */
final class Swapper {
    private final Shared shared;
    private final Workshop workshop;
    private final Fallbacks fallbacks;
    private final Pipeline pipeline;
    private Workshop.Built current;
    private volatile LinkSettings settings;
    private volatile Inspection inspection;

    Swapper(Shared shared, Workshop workshop, Fallbacks fallbacks, Pipeline pipeline, Workshop.Built first) {
        this.shared = shared;
        this.workshop = workshop;
        this.fallbacks = fallbacks;
        this.pipeline = pipeline;
        adopt(first);
    }

    Setup setup() {
        return current.setup();
    }

    /** For any thread. */
    LinkSettings settings() {
        return settings;
    }

    /** For any thread. */
    Inspection inspection() {
        return inspection;
    }

    Workshop.Built build(Setup next, Workshop.Anew anew) throws PluginFault, InterruptedException {
        LinkConfig plan = setup().plan();
        if (next.plan().sampleRate() != plan.sampleRate()
                || !next.plan().frame().equals(plan.frame())) {
            throw new BadInputException(
                    "This needs the frame %s, and the link runs with %s."
                            .formatted(LinkSettings.text(next.plan().frame()), LinkSettings.text(plan.frame())),
                    "Start the link again with it, or give the keys of frame in the file.");
        }
        return workshop.next(current, next, anew, pipeline.air());
    }

    /**
     * Lets the new stages take over at their next frames.
     *
     * @param more changes that the set-up does not show
     * @param askedAt as {@link System#nanoTime}
     */
    Journal.Entry commit(Workshop.Built built, Swap.Cause cause, String reason, List<Swap.Change> more, long askedAt) {
        List<Swap.Change> changes = built.setup().changesSince(setup());
        changes.addAll(more);
        built.setup().warnings().stream()
                .filter(warning -> !setup().warnings().contains(warning))
                .forEach(shared.journal()::warn);
        Cue cue = new Cue(askedAt);
        Journal.Entry entry = shared.journal().add(cause, reason, List.copyOf(changes), cue);
        Runnable mark = () -> pipeline.recording().mark(entry.swap());
        boolean sending = built.writer().isPresent() || built.air().isPresent();
        if (!sending) {
            cue.beginNow();
            mark.run();
        }
        // The decoder must know of a frame before the transmitter can send it.
        pipeline.decoding().ifPresent(decoding -> decoding.offer(built.lineup(), cue));
        if (sending) {
            pipeline.transmission()
                    .orElseThrow()
                    .offer(new Transmission.Change(built.writer(), built.air(), cue, mark));
        }
        adopt(built);
        return entry;
    }

    private void adopt(Workshop.Built built) {
        Optional<GuardedWriter> none = Optional.empty();
        current = new Workshop.Built(
                built.setup(), built.trial(), built.understandsTrial(), none, Optional.empty(), Optional.empty());
        settings = built.setup().settings();
        fallbacks.remember(settings);
        Optional.ofNullable(inspection).ifPresent(Inspection::close);
        inspection = new Inspection(
                shared.modem(), built.setup().plan(), shared.options().hangSeconds());
    }
}
